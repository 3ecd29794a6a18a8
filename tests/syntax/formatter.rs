//! The formatter.

use a60c::source::decode;
use a60c::syntax::{Target, format};

use crate::{file, files_in, formatted, properties};

#[test]
fn a_program_is_laid_out_with_its_comments() {
    let text = "TITLE
        begin comment first;integer i;comment beside;


        real procedure f(x)plus:(y);value x;real x,y;
          comment two
                  lines;
        begin f:=-x+y end f;
        again:for i:=1 step 1 until 3 do if i>1 then begin p;goto again end else if!b then q else;
        comment last;
        end;  notes";
    let expected = "\
TITLE
begin comment first;
  integer i; comment beside;

  real procedure f(x) plus: (y);
    value x;
    real x, y;
  comment two
          lines;
  begin
    f := -x + y
  end f;
again:
  for i := 1 step 1 until 3 do
    if i > 1 then
    begin
      p;
      goto again
    end
    else if !b then
      q
    else;
  comment last;
end;  notes
";
    assert_eq!(formatted(text, Target::Plain), expected);
}

#[test]
fn a_long_line_breaks_at_its_loosest_joint() {
    let term = "alpha * f(beta, gamma + delta)";
    let text = format!("begin x := {} end", [term; 4].join(" + "));
    let expected = format!("begin\n  x := {term} + {term}\n      + {term} + {term}\nend\n");
    assert_eq!(formatted(&text, Target::Plain), expected);
}

#[test]
fn each_target_has_its_own_symbols() {
    let text = "begin b := !c & i % 2 * 1.5#3 <= 2 ^ j end";
    let quoted = "'BEGIN'\n  b := 'NOT' c 'AND' i 'DIV' 2 * 1.5#3 <= 2 ^ j\n'END'\n";
    assert_eq!(formatted(text, Target::Quoted), quoted);
    assert_eq!(
        formatted(text, Target::Underlined),
        "b̲e̲g̲i̲n̲\n  b := ¬c ∧ i ÷ 2 × 1.5⏨3 ≤ 2 ↑ j\ne̲n̲d̲\n"
    );
}

#[test]
fn words_that_become_reserved_are_changed() {
    let text = "'BEGIN' step := STEP + step_ + end value; 'BEGIN' 'END' or else the end 'END'";
    let expected =
        "begin\n  step__ := STEP__ + step_ + endvalue;\n  begin\n  end or Else the End\nend\n";
    assert_eq!(formatted(text, Target::Plain), expected);
}

#[test]
fn what_cannot_be_parsed_or_kept_is_refused() {
    let refusal = |text| {
        let (sources, file) = file(text);
        format(&sources, file, None, Some(Target::Plain)).unwrap_err().remove(0).message
    };
    assert_eq!(refusal("begin i = 1 end"), "expected `:=`, found `=`");
    let title = "begin\n'BEGIN' 'REAL' X; X := 1 'END'";
    assert_eq!(refusal(title), "once formatted, this would be read differently");
}

#[test]
fn every_test_program_survives_a_round_trip_and_a_second_formatting() {
    for (name, bytes) in
        ["programs/spellings", "programs/reports"].iter().flat_map(|it| files_in(it, ".alg"))
    {
        properties::formats(&bytes);
        let plain = formatted(&decode(&bytes).unwrap(), Target::Plain);
        let words = |text: &str| text.replace(char::is_whitespace, "");
        for target in [Target::Quoted, Target::Underlined] {
            let back = formatted(&formatted(&plain, target), Target::Plain);
            assert_eq!(words(&back), words(&plain), "{name}");
        }
    }
}
