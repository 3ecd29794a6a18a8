//! Laying out program text.
//!
//! Expressions are passed around as primaries, in brackets if need be, so that they can be joined
//! with no thought of precedence. Each simple statement has a line of its own, which lets the
//! line of a fault tell it apart.

/// An expression without the brackets around the whole of it.
pub fn bare(expression: &str) -> &str {
    let is_balanced = |inner: &&str| {
        let nesting = |depth: u32, it| match it {
            '(' => Some(depth + 1),
            ')' => depth.checked_sub(1),
            _ => Some(depth),
        };
        inner.chars().try_fold(0, nesting).is_some()
    };
    let inner = expression.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inner.filter(is_balanced).unwrap_or(expression)
}

/// A primary for any 64-bit integer.
pub fn integer(value: i128) -> String {
    match value {
        0.. => value.to_string(),
        _ if value == i64::MIN.into() => "(-1 - maxint)".to_owned(),
        _ => format!("({value})"),
    }
}

/// `left := right`
pub fn assignment(left: &str, right: &str) -> String {
    format!("{left} := {}", bare(right))
}

/// Primaries with commas between them.
pub fn list(primaries: &[String]) -> String {
    primaries.iter().map(|it| bare(it)).collect::<Vec<_>>().join(", ")
}

/// `head` on one line, and `body` indented under it.
pub fn under(head: &str, body: &str) -> String {
    format!("{head}\n  {}", body.replace('\n', "\n  "))
}

/// Declarations and statements between `begin` and `end`.
pub fn compound(items: &[String]) -> String {
    under("begin", &items.join(";\n")) + "\nend"
}

/// One statement that does all of `statements`.
pub fn sequence(statements: &[String]) -> String {
    match statements {
        [only] => only.clone(),
        _ => compound(statements),
    }
}

/// A conditional statement.
pub fn conditional(test: &str, yes: &str, no: Option<&str>) -> String {
    let needs_brackets = yes.starts_with("if ") || yes.starts_with("for ");
    let yes = if needs_brackets { compound(&[yes.to_owned()]) } else { yes.to_owned() };
    let text = under(&format!("if {} then", bare(test)), &yes);
    no.map_or(text.clone(), |no| format!("{text}\n{}", under("else", no)))
}

/// A `for` statement.
pub fn for_statement(variable: &str, for_list: &str, body: &str) -> String {
    under(&format!("for {variable} := {for_list} do"), body)
}

/// A step-until element.
pub fn step_until(start: &str, step: &str, limit: &str) -> String {
    format!("{} step {} until {}", bare(start), bare(step), bare(limit))
}
