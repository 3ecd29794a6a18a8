//! What is particular to Linux on x86-64.

use core::arch::{asm, global_asm};

/// The numbers of the system calls.
pub mod call {
    pub const READ: usize = 0;
    pub const CLOSE: usize = 3;
    pub const MMAP: usize = 9;
    pub const MPROTECT: usize = 10;
    pub const IOCTL: usize = 16;
    pub const MADVISE: usize = 28;
    pub const SIGALTSTACK: usize = 131;
    pub const CLOCK_GETTIME: usize = 228;
    pub const EXIT_GROUP: usize = 231;
    pub const OPENAT: usize = 257;
    pub const PRLIMIT: usize = 302;
}

/// Which words of a `ucontext_t` hold the program counter, the stack and the frame pointer.
pub const CONTEXT_WORDS: [usize; 3] = [21, 20, 15];

/// Makes a system call.
///
/// # Safety
/// The arguments must be sound for that call.
pub unsafe fn system_call(number: usize, arguments: [usize; 6]) -> isize {
    let result;
    // SAFETY: the kernel changes no other registers.
    unsafe {
        asm!(
            "syscall",
            inlateout("rax") number => result,
            in("rdi") arguments[0], in("rsi") arguments[1], in("rdx") arguments[2],
            in("r10") arguments[3], in("r8") arguments[4], in("r9") arguments[5],
            lateout("rcx") _, lateout("r11") _,
            options(nostack),
        );
    }
    result
}

/// The frame pointer of the calling function.
#[inline(always)]
pub fn frame_pointer() -> usize {
    let frame;
    // SAFETY: only reads a register. Without `nostack`, it comes after the prologue.
    unsafe { asm!("mov {}, rbp", out(reg) frame) };
    frame
}

global_asm!(
    ".pushsection .text.a60_switch_stack, \"ax\", @progbits",
    ".globl a60_switch_stack",
    ".hidden a60_switch_stack",
    ".type a60_switch_stack, @function",
    "a60_switch_stack:",
    ".cfi_startproc",
    "push rbp",
    ".cfi_def_cfa_offset 16",
    ".cfi_offset rbp, -16",
    "mov rbp, rsp",
    ".cfi_def_cfa_register rbp",
    "mov rsp, rdx",
    "call rsi",
    "leave",
    ".cfi_def_cfa rsp, 8",
    "ret",
    ".cfi_endproc",
    ".size a60_switch_stack, . - a60_switch_stack",
    ".popsection",
);
