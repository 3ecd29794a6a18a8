//! The loops of textbook algorithms, whose subscripts stay in bounds for reasons that depend on the
//! data. Optimisers are tuned on these, so each comes with the slips that would make it overstep.

use super::Generator;
use super::scope::Type;
use super::statements::print;
use super::text::compound;

/// Each is a statement with holes. `A` is an array with the subscripts `LO` to `HI` at least,
/// `I`, `J` and `K` are counters, `X` is a variable of the elements' type, and `E` any integer.
/// `L` is a label. `{a|b}` is `a`, or `b` where the generator dares.
const IDIOMS: [&str; 17] = [
    // Binary search
    "I := LO; J := HI;
L: if I {<=|<= 1 +} J then
  begin
    K := {I + (J - I) % 2|(I + J + 2) % 2};
    if A[K] < X then I := K + 1 else J := K - 1;
    goto L
  end",
    "I := LO; J := {HI|HI + 1};
for K := (I + J) % 2 while I + 1 < J do
  if A[K] < X then I := K else J := K;
X := A[J]",
    // Insertion sort
    "for I := LO + 1 step 1 until HI do
  begin
    X := A[I];
    J := I;
    for K := J - 1 while (if J {>|>=} LO then A[K] > X else false) do
      begin A[J] := A[K]; J := K end;
    A[J] := X
  end",
    // Bubble and selection sort
    "for I := HI step -1 until LO do
  for J := LO step 1 until {I - 1|I} do
    if A[J] > A[J + 1] then
      begin X := A[J]; A[J] := A[J + 1]; A[J + 1] := X end",
    "for I := LO step 1 until HI do
  begin
    K := {I|I + 1};
    for J := I + 1 step 1 until HI do
      if A[J] < A[K] then K := J;
    X := A[K];
    A[K] := A[I];
    A[I] := X
  end",
    // Partition
    "I := LO - 1; J := HI + 1; X := {A[LO]|A[LO] + 50};
L: for I := I + 1 while A[I] < X do ;
for J := J - 1 while A[J] > X do ;
if I < J then
  begin A[I] := A[I] - 1; A[J] := A[J] + 1; goto L end",
    // Sieve
    "for I := 2 step 1 until HI - LO do
  for J := I * I step I until {HI - LO|HI - LO + 2} do
    A[LO + J] := A[LO + J] + I",
    // Reversal
    "J := {HI|HI + 1};
for I := LO, I + 1 while I < J do
  begin
    X := A[I]; A[I] := A[J]; A[J] := X;
    J := J - 1
  end",
    // Compaction, with a second counter that moves in some rounds
    "J := {LO - 1|LO};
for I := LO step 1 until HI do
  if A[I] {>|!=} X then
    begin J := J + 1; A[J] := A[I] - X end",
    // A second counter that moves in every round
    "J := LO;
for I := 1 step 1 until (HI - LO + {1|3}) % 2 do
  begin
    A[J] := A[J] + I;
    J := J + 2
  end",
    // A ring
    "J := LO;
for I := 1 step 1 until 12 do
  begin
    J := if J {<|<=} HI then J + 1 else LO;
    A[J] := A[J] + I
  end",
    // A heap, and butterflies
    "I := 1;
for J := 2 * I while J <= HI - LO + {0|1} do
  begin
    if A[LO + J - 1] < A[LO + J] then J := J + 1;
    A[LO + I - 1] := A[LO + J - 1];
    I := J
  end",
    "for K := 1, 2 * K while K <= HI - LO do
  for I := LO step 2 * K until HI - {K|1} do
    begin
      X := A[I + K];
      A[I + K] := A[I] - X;
      A[I] := A[I] + X
    end",
    // A matrix kept in rows of K, read along them and across
    "K := 2 + iabs(mod(E, 3));
for I := 1 step 1 until (HI - LO + {1|3}) % K do
  for J := 1 step 1 until K do
    A[LO - 1 + (I - 1) * K + J] := A[LO - 1 + (I - 1) * K + J] + J",
    "K := 2 + iabs(mod(E, 3));
for J := {0|-1} step 1 until K - 1 do
  for I := 0 step 1 until (HI - LO + {1|2}) % K - 1 do
    X := X + A[LO + I * K + J]",
    // A convolution
    "for I := 0 step 1 until HI - LO do
  for J := 0 step 1 until {I|I + 1} do
    A[LO + I] := A[LO + I] - A[LO + I - J] + J",
    // Digits into a table
    "J := {iabs(E)|E}; K := HI - LO + 1;
for I := 1, I + 1 while J != 0 & I < 9 do
  begin
    A[LO + (J - J % K * K)] := I;
    J := J % 3
  end",
];

impl Generator {
    pub(super) fn idiom(&mut self) -> Option<String> {
        let array = self.array(|it| it.ty != Type::Boolean && it.bounds.len() == 1)?;
        let (low, high) = array.bounds[0].clone();
        let length = (high.low - low.high + 1) as u64;
        let spare = self.scalar(array.ty, true).filter(|_| self.affords(length * length / 2))?;
        self.cost += self.rounds * length * 4;
        let (idiom, any) = (self.pick(&IDIOMS), self.expression(Type::Integer, 1));
        let (label, low, high) =
            (self.label_name(), self.slipped(low).text, self.slipped(high).text);
        let report = print(array.ty, &self.element_of(&array, 0));
        let idiom = self.with_choices_made(idiom);
        self.with_counter(|g, i| {
            g.with_counter(|g, j| {
                g.with_counter(|_, k| {
                    let filled = idiom
                        .split_inclusive(|it: char| !it.is_ascii_uppercase())
                        .flat_map(|piece| {
                            let hole = piece.trim_end_matches(|it: char| !it.is_ascii_uppercase());
                            let holes = [
                                ("A", &*array.name),
                                ("LO", &low),
                                ("HI", &high),
                                ("I", i),
                                ("J", j),
                                ("K", k),
                                ("X", &spare),
                                ("E", &any),
                                ("L", &label),
                            ];
                            let filling = holes
                                .into_iter()
                                .find(|(name, _)| *name == hole)
                                .map_or("", |(_, text)| text);
                            [filling, &piece[hole.len()..]]
                        });
                    Some(compound(&[filled.collect(), print(Type::Integer, j), report]))
                })
            })
        })
    }

    fn with_choices_made(&mut self, idiom: &str) -> String {
        let choice = |(index, piece): (usize, &'_ str)| match piece.split_once('|') {
            Some((safe, daring)) if index % 2 == 1 => {
                (if self.excess() > 0 { daring } else { safe }).to_owned()
            }
            _ => piece.to_owned(),
        };
        idiom.split(['{', '}']).enumerate().map(choice).collect()
    }
}
