//! What is particular to Linux on aarch64.

use core::arch::{asm, global_asm};

/// The numbers of the system calls.
pub mod call {
    pub const IOCTL: usize = 29;
    pub const OPENAT: usize = 56;
    pub const CLOSE: usize = 57;
    pub const READ: usize = 63;
    pub const EXIT_GROUP: usize = 94;
    pub const CLOCK_GETTIME: usize = 113;
    pub const SIGALTSTACK: usize = 132;
    pub const MMAP: usize = 222;
    pub const MPROTECT: usize = 226;
    pub const MADVISE: usize = 233;
    pub const PRLIMIT: usize = 261;
}

/// Which words of a `ucontext_t` hold the program counter, the stack and the frame pointer.
pub const CONTEXT_WORDS: [usize; 3] = [55, 54, 52];

/// Makes a system call.
///
/// # Safety
/// The arguments must be sound for that call.
pub unsafe fn system_call(number: usize, arguments: [usize; 6]) -> isize {
    let result;
    // SAFETY: the kernel changes no other registers.
    unsafe {
        asm!(
            "svc 0",
            in("x8") number,
            inlateout("x0") arguments[0] => result,
            in("x1") arguments[1], in("x2") arguments[2], in("x3") arguments[3],
            in("x4") arguments[4], in("x5") arguments[5],
            options(nostack),
        );
    }
    result
}

/// The frame pointer of the calling function.
#[inline(always)]
pub fn frame_pointer() -> usize {
    let frame;
    // SAFETY: only reads a register. Overwriting the link register puts it after the prologue.
    unsafe { asm!("mov {}, x29", out(reg) frame, out("x30") _) };
    frame
}

global_asm!(
    ".pushsection .text.a60_switch_stack, \"ax\", @progbits",
    ".balign 4",
    ".globl a60_switch_stack",
    ".hidden a60_switch_stack",
    ".type a60_switch_stack, @function",
    "a60_switch_stack:",
    ".cfi_startproc",
    "stp x29, x30, [sp, -16]!",
    "mov x29, sp",
    ".cfi_def_cfa x29, 16",
    ".cfi_offset x29, -16",
    ".cfi_offset x30, -8",
    "mov sp, x2",
    "blr x1",
    "mov sp, x29",
    "ldp x29, x30, [sp], 16",
    ".cfi_def_cfa sp, 0",
    ".cfi_restore x29",
    ".cfi_restore x30",
    "ret",
    ".cfi_endproc",
    ".size a60_switch_stack, . - a60_switch_stack",
    ".popsection",
);
