//! C's buffered streams. Sharing them keeps the transput of ALGOL and C in one program in order.
//!
//! The fast paths work on the buffer itself, as glibc's `getc_unlocked` and `putc_unlocked`
//! macros do. Those macros have made the first fields of `FILE` part of its binary interface.

use super::{Error, is_terminal};
use core::ffi::{CStr, c_char};
use core::ptr::{self, NonNull};

#[repr(C)]
struct File {
    flags: i32,
    read_next: *const u8,
    read_end: *const u8,
    read_base: *const u8,
    write_base: *mut u8,
    write_next: *mut u8,
    write_end: *mut u8,
}

const END_SEEN: i32 = 0x10;
const ERROR_SEEN: i32 = 0x20;

unsafe extern "C" {
    static mut _IO_2_1_stdin_: File;
    static mut _IO_2_1_stdout_: File;
    static mut _IO_2_1_stderr_: File;
    fn _IO_fopen(path: *const c_char, mode: *const c_char) -> *mut File;
    fn _IO_fclose(file: *mut File) -> i32;
    fn _IO_fflush(file: *mut File) -> i32;
    fn _IO_fwrite(bytes: *const u8, size: usize, count: usize, file: *mut File) -> usize;
    fn _IO_setvbuf(file: *mut File, buffer: *mut u8, mode: i32, size: usize) -> i32;
    fn __uflow(file: *mut File) -> i32;
}

/// An open `FILE`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stream(NonNull<File>);

impl Stream {
    /// The stream of descriptor 0, 1 or 2.
    pub fn standard(descriptor: i64) -> Option<Self> {
        match descriptor {
            0 => NonNull::new(&raw mut _IO_2_1_stdin_).map(Self),
            1 => NonNull::new(&raw mut _IO_2_1_stdout_).map(Self),
            2 => NonNull::new(&raw mut _IO_2_1_stderr_).map(Self),
            _ => None,
        }
    }

    /// Opens a file with one of `fopen`'s modes.
    pub fn open(path: &CStr, mode: &CStr) -> Result<Self, Error> {
        // SAFETY: both are C strings.
        NonNull::new(unsafe { _IO_fopen(path.as_ptr(), mode.as_ptr()) })
            .map(Self)
            .ok_or_else(Error::last)
    }

    /// Flushes and closes the stream.
    ///
    /// # Safety
    /// No copy of it may be used again.
    pub unsafe fn close(self) -> Result<(), Error> {
        // SAFETY: the stream is open until now.
        succeeded(unsafe { _IO_fclose(self.0.as_ptr()) } == 0)
    }

    /// Saves system calls on standard output, unless somebody is watching it line by line.
    pub fn enlarge_output_buffer() {
        const FULLY_BUFFERED: i32 = 0;
        const SIZE: usize = 64 << 10;
        static mut BUFFER: [u8; SIZE] = [0; SIZE];
        if !is_terminal(1) {
            // SAFETY: only the stream uses the buffer, which lasts for ever.
            unsafe {
                _IO_setvbuf(
                    &raw mut _IO_2_1_stdout_,
                    (&raw mut BUFFER).cast(),
                    FULLY_BUFFERED,
                    SIZE,
                )
            };
        }
    }

    /// Writes some bytes.
    #[inline]
    pub fn write(self, bytes: &[u8]) -> Result<(), Error> {
        let file = self.0.as_ptr();
        // SAFETY: the stream is open, and from `write_next` to `write_end` its buffer is free.
        unsafe {
            let next = (*file).write_next;
            if next.addr() + bytes.len() < (*file).write_end.addr() {
                ptr::copy_nonoverlapping(bytes.as_ptr(), next, bytes.len());
                (*file).write_next = next.add(bytes.len());
                return Ok(());
            }
            let written = _IO_fwrite(bytes.as_ptr(), 1, bytes.len(), file);
            succeeded(written == bytes.len() && (*file).flags & ERROR_SEEN == 0)
        }
    }

    /// Passes on what has been written.
    pub fn flush(self) -> Result<(), Error> {
        // SAFETY: the stream is open.
        succeeded(unsafe { _IO_fflush(self.0.as_ptr()) } == 0)
    }

    /// Flushes every stream of the process, as far as it can be.
    pub fn flush_every() {
        // SAFETY: null stands for all streams.
        unsafe { _IO_fflush(ptr::null_mut()) };
    }

    /// The next byte, if it can be had without waiting.
    #[inline]
    pub fn buffered_byte(self) -> Option<u8> {
        let file = self.0.as_ptr();
        // SAFETY: the stream is open, and from `read_next` to `read_end` its buffer is unread.
        unsafe {
            let next = (*file).read_next;
            (next < (*file).read_end).then(|| {
                (*file).read_next = next.add(1);
                *next
            })
        }
    }

    /// The next byte once the buffer is empty, or nothing at the end of the file.
    pub fn refill(self) -> Result<Option<u8>, Error> {
        let file = self.0.as_ptr();
        // SAFETY: the stream is open.
        let (byte, flags) = unsafe { (u8::try_from(__uflow(file)).ok(), (*file).flags) };
        succeeded(byte.is_some() || flags & END_SEEN != 0).map(|()| byte)
    }
}

fn succeeded(success: bool) -> Result<(), Error> {
    if success { Ok(()) } else { Err(Error::last()) }
}
