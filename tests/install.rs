//! Each way of installing gives an a60c that works once its sources and build folder are gone.
//!
//! This builds a60c twice with optimisation, so plain `cargo test` leaves it to `make test`.

#[allow(dead_code, reason = "this suite needs no special tool")]
mod support;

use support::sandbox::{ANSWER, Sandbox};

/// A repository with the working tree as it is now. Its build folder starts as a copy of this one's
/// optimised dependencies, if there are any, which saves minutes. The sources count as newer, so a60c
/// itself is built again, here.
const CHECKOUT: &str = r#"
    mkdir a60c-install-test && cd a60c-install-test &&
    tar -C "$ROOT" --exclude=target --exclude=.git -c . | tar -x --touch &&
    git init -q && git add . && git -c user.name=test -c user.email=test@example.org commit -qm test &&
    mkdir target && { cp -a "$RELEASE" target 2>/dev/null; rm -f target/release/a60c; }"#;

#[test]
fn installed_compilers_stand_alone() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    let release = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("release");
    sandbox.sh(&format!("RELEASE='{}'; {CHECKOUT}", release.display())).exits(0);
    let in_checkout = |script: &str| {
        sandbox.sh(&format!(
            "here=$PWD; cd a60c-install-test; export CARGO_TARGET_DIR=$PWD/target; {script}"
        ))
    };
    in_checkout("make install PREFIX=\"$here/by make\"").exits(0);
    in_checkout(
        "make dist && mkdir ../dist && tar -C ../dist --strip-components=1 -xf target/dist/*",
    )
    .exits(0);
    in_checkout("make install uninstall DESTDIR=$here/staged && find $here/staged -type f")
        .exits(0)
        .never_mentions("staged/usr/local/");
    in_checkout("cargo install --git file://$PWD a60c --locked --root $here/cargo").exits(0);
    // Cargo keeps clones of its own.
    let clones = r#""${CARGO_HOME:-$HOME/.cargo}"/git/*/a60c-install-test-*"#;
    sandbox.sh(&format!("rm -rf a60c-install-test {clones}")).is_silent();

    for prefix in ["cargo", "by make", "dist"] {
        sandbox.sh(&format!("'{prefix}/bin/a60c' p.alg -o p && ./p && rm p")).prints("42 ");
    }
    for prefix in ["by make", "dist"] {
        let installed = |script: &str| sandbox.sh(&format!("cd '{prefix}' && {script}"));
        installed("cat share/man/man1/a60c.1").shows(".TH a60c 1").shows(r"\-\-emit");
        installed("bash -c '. share/bash-completion/completions/a60c && complete -p a60c'")
            .exits(0);
        installed("cat share/zsh/site-functions/_a60c").shows("#compdef a60c");
        installed("cat share/fish/vendor_completions.d/a60c.fish").shows("complete -c a60c");
        installed("cat share/doc/a60c/LICENSE").shows("Zero-Clause BSD");
        installed("cmp include/a60c.mk \"$ROOT/make/a60c.mk\"").is_silent();
    }
}
