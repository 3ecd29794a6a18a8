//! Writes the programs whose compilation is timed, in ALGOL and in C.
//!
//! The two files in `templates/` hold the same procedures in the same order, a paragraph each. A
//! paragraph's last line is a call of its procedure. `$N` stands for a serial number, `$K` for a
//! constant and `$F` for a formula in `t`, so that no two procedures can be merged.

const ALGOL_TEMPLATES: &str = include_str!("../templates/algol.txt");
const C_TEMPLATES: &str = include_str!("../templates/c.txt");

/// Spelled alike in both languages, and finite for every `t`.
const FORMULAS: [&str; 7] = [
    "1 / (t * t + $K)",
    "sqrt($K + t * t)",
    "t * (t * (t - $K) + 2) - 1",
    "exp(-t * t / $K)",
    "sin($K * t) + t",
    "(t + $K) / (1 + t * t)",
    "t * cos(t) - $K",
];

/// One program in both languages.
pub struct Twins {
    /// The ALGOL source.
    pub algol: String,
    /// The C source.
    pub c: String,
    /// An input for which both print the same.
    pub input: &'static str,
}

/// The least program that prints something.
pub fn one_line() -> Twins {
    Twins {
        algol: "begin outstring(1, \"Hello\\n\") end\n".into(),
        c: "#include <stdio.h>\nint main(void) { fputs(\"Hello\\n\", stdout); }\n".into(),
        input: "",
    }
}

/// At least `lines` lines of small numerical procedures, and a program that prints the result of
/// each for data that it reads, so that none can be dropped or folded.
pub fn procedures(lines: usize) -> Twins {
    let (mut algol, mut c) = (Listing::default(), Listing::default());
    let templates = ALGOL_TEMPLATES.split("\n\n").zip(C_TEMPLATES.split("\n\n"));
    for (serial, (algol_template, c_template)) in templates.cycle().enumerate() {
        if algol.lines >= lines {
            break;
        }
        algol.add(algol_template, serial, |call| format!("outreal(1, {call});\n"));
        c.add(c_template, serial, |call| format!("printf(\"%.12g \", (double){call});\n"));
    }
    let algol = format!(
        "begin\n{}\
         integer n, i; real x;\n\
         ininteger(0, n);\n\
         begin array a, b[0:n], m[0:n, 0:n];\n\
         for i := 0 step 1 until n do begin a[i] := 1 / (i + 1); b[i] := i / n end;\n\
         for i := 1 step 1 until n do begin x := i / n;\n{}end end end\n",
        algol.declarations, algol.calls
    );
    let c = format!(
        "#include <math.h>\n#include <stdio.h>\n{}\
         int main(void) {{\n\
         long n; scanf(\"%ld\", &n);\n\
         double a[n + 1], b[n + 1], m[n + 1][n + 1];\n\
         for (long i = 0; i <= n; i++) {{ a[i] = 1.0 / (i + 1); b[i] = (double)i / n; }}\n\
         for (long i = 1; i <= n; i++) {{ double x = (double)i / n;\n{}}} }}\n",
        c.declarations, c.calls
    );
    Twins { algol, c, input: "8\n" }
}

/// The procedures so far in one language, and the statements that call them.
#[derive(Default)]
struct Listing {
    declarations: String,
    calls: String,
    /// The length of `declarations`.
    lines: usize,
}

impl Listing {
    fn add(&mut self, template: &str, serial: usize, print: fn(&str) -> String) {
        let text = template
            .replace("$F", FORMULAS[serial % FORMULAS.len()])
            .replace("$K", &format!("1.{serial:04}1"))
            .replace("$N", &serial.to_string());
        let (declaration, call) =
            text.trim_end().rsplit_once('\n').expect("a call ends a template");
        self.declarations.extend([declaration, "\n"]);
        self.calls += &print(call);
        self.lines += declaration.lines().count();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_templates_pair_up() {
        let called = |templates: &'static str| -> Vec<_> {
            templates.split("\n\n").map(|text| text.lines().last()?.split('$').next()).collect()
        };
        assert_eq!(called(ALGOL_TEMPLATES), called(C_TEMPLATES));
    }

    #[test]
    fn the_procedures_fill_the_lines_asked_for() {
        let algol = procedures(2000).algol;
        let declarations = algol.lines().skip(1).take_while(|line| !line.starts_with("integer n,"));
        assert!((2000..2020).contains(&declarations.count()));
    }
}
