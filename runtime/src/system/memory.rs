//! Getting memory, and finding out how much may be had without meeting the OOM killer.

use super::{call, read_file, system_call};
use crate::text::Text;
use core::ffi::CStr;
use core::ops::Range;
use core::ptr::NonNull;

const READ_WRITE: usize = 3;

unsafe extern "C" {
    safe fn __libc_calloc(count: usize, size: usize) -> Option<NonNull<u8>>;
    fn __libc_free(block: *mut u8);
}

/// Cleared bytes from C's heap, aligned to 16.
pub fn allocate(size: usize) -> Option<NonNull<u8>> {
    __libc_calloc(1, size.max(1))
}

/// Gives back a block, unless it is null.
///
/// # Safety
/// It must come from [`allocate`], and not be used again.
pub unsafe fn free(block: *mut u8) {
    // SAFETY: the caller's promise.
    unsafe { __libc_free(block) }
}

/// The address of new zero pages, which cost nothing until they are touched.
pub fn map(size: usize) -> Option<usize> {
    const PRIVATE_ANONYMOUS_NORESERVE: usize = 0x4022;
    // SAFETY: the kernel chooses an address that is not in use.
    unsafe {
        system_call(call::MMAP, [0, size, READ_WRITE, PRIVATE_ANONYMOUS_NORESERVE, usize::MAX])
    }
}

/// Allows or forbids all access to some pages.
///
/// # Safety
/// They must come from [`map`], and hold nothing that is in use.
pub unsafe fn set_accessible(pages: Range<usize>, accessible: bool) -> Option<()> {
    let protection = if accessible { READ_WRITE } else { 0 };
    // SAFETY: the caller's promise.
    unsafe { system_call(call::MPROTECT, [pages.start, pages.len(), protection]) }.map(drop)
}

/// Makes some pages zero again.
///
/// # Safety
/// As for [`set_accessible`].
pub unsafe fn discard(pages: Range<usize>) -> Option<()> {
    const DONTNEED: usize = 4;
    // SAFETY: the caller's promise.
    unsafe { system_call(call::MADVISE, [pages.start, pages.len(), DONTNEED]) }.map(drop)
}

/// Asks for huge pages, which save most of the page faults and TLB misses of large data.
pub fn prefer_huge_pages(pages: Range<usize>) {
    const HUGEPAGE: usize = 14;
    // SAFETY: this advice changes no contents.
    unsafe { system_call(call::MADVISE, [pages.start, pages.len(), HUGEPAGE]) };
}

/// The lower of `ulimit -v` and `ulimit -d`, in bytes.
pub fn mapping_limit() -> usize {
    const DATA: usize = 2;
    const ADDRESS_SPACE: usize = 9;
    let limit = |resource| {
        let mut limits = [usize::MAX; 2];
        // SAFETY: an `rlimit` is two words.
        unsafe { system_call(call::PRLIMIT, [0, resource, 0, limits.as_mut_ptr() as usize]) };
        limits[0]
    };
    limit(DATA).min(limit(ADDRESS_SPACE))
}

/// How many bytes the machine and this process's control groups have to spare, if they say.
pub fn available() -> Option<usize> {
    let mut buffer = [0; 2048];
    let machine = field(read_file(c"/proc/meminfo", &mut buffer)?, "MemAvailable:")? * 1024;
    let groups = read_file(c"/proc/self/cgroup", &mut buffer).unwrap_or_default();
    let limits = groups.lines().filter_map(Hierarchy::of).flat_map(|(hierarchy, group)| {
        ancestors(group).filter_map(move |group| hierarchy.room(group, machine))
    });
    Some(limits.fold(machine, usize::min))
}

/// Where one version of control groups keeps its figures for memory.
struct Hierarchy {
    root: &'static str,
    limit: &'static str,
    /// The line of `memory.stat` for what cannot be reclaimed.
    used: &'static str,
}

impl Hierarchy {
    const V1: Self =
        Self { root: "/sys/fs/cgroup/memory", limit: "limit_in_bytes", used: "total_rss " };
    const V2: Self = Self { root: "/sys/fs/cgroup", limit: "max", used: "anon " };

    /// The hierarchy and group in a line of `/proc/self/cgroup`, if it is about memory.
    fn of(line: &str) -> Option<(&'static Self, &str)> {
        match line.split_once(':')?.1.split_once(':')? {
            ("", group) => Some((&Self::V2, group)),
            ("memory", group) => Some((&Self::V1, group)),
            _ => None,
        }
    }

    /// What is left in a group, unless its limit is far above what the machine has.
    fn room(&self, group: &str, machine: usize) -> Option<usize> {
        let figure = |file, label| {
            let path = Text::<512>::format(format_args!("{}{group}/memory.{file}\0", self.root));
            field(read_file(CStr::from_bytes_with_nul(path.bytes()).ok()?, &mut [0; 2048])?, label)
        };
        let limit = figure(self.limit, "").filter(|limit| limit / 1024 < machine)?;
        Some(limit.saturating_sub(figure("stat", self.used).unwrap_or(0)))
    }
}

/// A group's path and those above it, down to the empty path of the root.
fn ancestors(group: &str) -> impl Iterator<Item = &str> {
    core::iter::successors(Some(group.trim_end_matches('/')), |path| Some(path.rsplit_once('/')?.0))
}

/// The number after the label that begins some line.
fn field(text: &str, label: &str) -> Option<usize> {
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    rest.split_ascii_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_found_by_their_labels() {
        assert_eq!(field("MemFree: 1 kB\nMemAvailable:   23 kB\n", "MemAvailable:"), Some(23));
        assert_eq!(field("max\n", ""), None);
    }

    #[test]
    fn every_enclosing_group_counts() {
        let (hierarchy, group) = Hierarchy::of("0::/user.slice/a:b").unwrap();
        assert_eq!(hierarchy.limit, "max");
        assert_eq!(ancestors(group).collect::<Vec<_>>(), ["/user.slice/a:b", "/user.slice", ""]);
        assert!(Hierarchy::of("3:cpu:/").is_none());
    }

    #[test]
    fn a_group_has_its_limit_less_what_it_cannot_reclaim() {
        let root = std::env::temp_dir().join(format!("a60-cgroup-{}", std::process::id()));
        std::fs::create_dir_all(root.join("job")).unwrap();
        std::fs::write(root.join("job/memory.max"), "5000\n").unwrap();
        std::fs::write(root.join("job/memory.stat"), "anon 1200\nfile 3000\n").unwrap();
        let hierarchy =
            Hierarchy { root: root.to_str().unwrap().to_owned().leak(), ..Hierarchy::V2 };
        let rooms = ["/job", ""].map(|group| hierarchy.room(group, 1 << 30));
        std::fs::remove_dir_all(root).unwrap();
        assert_eq!(rooms, [Some(3800), None]);
    }
}
