//! The allocator. Callers state a block's size when they free it, so blocks have no headers.
//!
//! Small blocks come from one free list for each size class. Large blocks, and the chunks that small ones are cut from,
//! are runs of pages: the free runs form a list in address order, in which neighbours merge.

use crate::intrinsics::{
    copy_nonoverlapping, ctlz, memory_grow, unchecked_div, wrapping_add, wrapping_shl, wrapping_shr, wrapping_sub,
    write_bytes,
};

const PAGE: usize = 4096;
const WASM_PAGE: usize = 65536;
const CHUNK: usize = 65536;
/// Classes go up in steps of 8 bytes to this size, and by four for each doubling after it.
const FINE_LIMIT: usize = 128;
const SMALL_LIMIT: usize = 16384;
const CLASSES: usize = 45;
const LARGEST_SIZE: usize = 0x7fff_ffff;

/// The address of the first free block of each class, or 0. A free block starts with the address of the next.
static mut FREE_BLOCKS: [usize; CLASSES] = [0; CLASSES];
/// The address of the lowest free run, or 0.
static mut FREE_RUNS: usize = 0;

/// The start of a free run of pages.
struct Run {
    next: usize,
    size: usize,
}

/// Returns a block of `size` bytes, which is not 0, or null when memory is exhausted.
pub unsafe fn allocate(size: usize, align: usize) -> *mut u8 {
    let size = padded(size, align);
    if size > SMALL_LIMIT || align > PAGE {
        return take_pages(size, align) as *mut u8;
    }
    let class = class_of(size);
    let list = free_list(class);
    let mut block = *list;
    if block == 0 {
        block = cut_chunk(class);
        if block == 0 {
            return 0 as *mut u8;
        }
    }
    *list = *(block as *const usize);
    block as *mut u8
}

/// As `allocate`, with every byte 0.
pub unsafe fn allocate_zeroed(size: usize, align: usize) -> *mut u8 {
    let block = allocate(size, align);
    if block as usize != 0 {
        write_bytes(block, 0, size);
    }
    block
}

/// Frees a block that was allocated with this size and alignment.
pub unsafe fn deallocate(block: *mut u8, size: usize, align: usize) {
    let size = padded(size, align);
    if size > SMALL_LIMIT || align > PAGE {
        return release_pages(block as usize, round_up(size, PAGE));
    }
    let list = free_list(class_of(size));
    *(block as *mut usize) = *list;
    *list = block as usize;
}

/// Changes the size of a block, moving it if need be. On failure it returns null and the block stays valid.
pub unsafe fn reallocate(block: *mut u8, old_size: usize, align: usize, new_size: usize) -> *mut u8 {
    let old = padded(old_size, align);
    let new = padded(new_size, align);
    if old > SMALL_LIMIT && new > SMALL_LIMIT {
        if new <= LARGEST_SIZE && resize_pages(block as usize, round_up(old, PAGE), round_up(new, PAGE)) {
            return block;
        }
    } else if old <= SMALL_LIMIT && new <= SMALL_LIMIT && align <= PAGE && class_of(old) == class_of(new) {
        return block;
    }
    let moved = allocate(new_size, align);
    if moved as usize != 0 {
        copy_nonoverlapping(block as *const u8, moved, if old_size < new_size { old_size } else { new_size });
        deallocate(block, old_size, align);
    }
    moved
}

/// Chunks start on a page, and the class of a multiple of `align` is a multiple of it too, so padding aligns a block.
#[inline]
fn padded(size: usize, align: usize) -> usize {
    round_up(size, align)
}

#[inline]
fn round_up(value: usize, unit: usize) -> usize {
    let mask = wrapping_sub(unit, 1);
    wrapping_add(value, mask) & !mask
}

#[inline]
fn class_of(size: usize) -> usize {
    if size <= FINE_LIMIT {
        return wrapping_shr(wrapping_add(size, 7), 3);
    }
    let last = wrapping_sub(size, 1);
    let step_bits = wrapping_sub(29, ctlz(last));
    wrapping_sub(wrapping_add(wrapping_shl(step_bits as usize, 2), wrapping_shr(last, step_bits)), 7)
}

fn size_of_class(class: usize) -> usize {
    if class <= FINE_LIMIT / 8 {
        return if class == 0 { 8 } else { wrapping_shl(class, 3) };
    }
    let rank = wrapping_add(class, 3);
    wrapping_shl(wrapping_add(rank & 3, 5), wrapping_shr(rank, 2) as u32)
}

#[inline]
fn free_list(class: usize) -> *mut usize {
    wrapping_add(&raw mut FREE_BLOCKS as usize, wrapping_shl(class, 2)) as *mut usize
}

/// Cuts a new chunk into a list of blocks, and returns the first, or 0.
#[cold]
unsafe fn cut_chunk(class: usize) -> usize {
    let size = size_of_class(class);
    let bytes = if size <= FINE_LIMIT { 2 * PAGE } else { CHUNK };
    let first = take_pages(bytes, PAGE);
    if first == 0 {
        return 0;
    }
    let mut block = first;
    let mut left = unchecked_div(bytes, size);
    while left > 1 {
        let next = wrapping_add(block, size);
        *(block as *mut usize) = next;
        block = next;
        left = wrapping_sub(left, 1);
    }
    *(block as *mut usize) = 0;
    first
}

/// Takes the lowest run that fits, growing memory when none does. Returns 0 on failure.
unsafe fn take_pages(size: usize, align: usize) -> usize {
    if size > LARGEST_SIZE || align > LARGEST_SIZE / 2 {
        return 0;
    }
    let size = round_up(size, PAGE);
    let needed = if align > PAGE { wrapping_add(size, align) } else { size };
    loop {
        let mut link = &raw mut FREE_RUNS;
        while *link != 0 {
            let run = *link as *mut Run;
            if (*run).size >= needed {
                let start = round_up(run as usize, align);
                let skipped = wrapping_sub(start, run as usize);
                shorten_run(link, wrapping_add(skipped, size));
                release_pages(run as usize, skipped);
                return start;
            }
            link = &raw mut (*run).next;
        }
        if !grow_memory(needed) {
            return 0;
        }
    }
}

/// Removes the first `size` bytes from the run that `link` points to.
unsafe fn shorten_run(link: *mut usize, size: usize) {
    let run = *link as *mut Run;
    if (*run).size == size {
        *link = (*run).next;
    } else {
        *link = wrapping_add(run as usize, size);
        *(*link as *mut Run) = Run { next: (*run).next, size: wrapping_sub((*run).size, size) };
    }
}

unsafe fn release_pages(start: usize, size: usize) {
    if size == 0 {
        return;
    }
    let mut before = 0 as *mut Run;
    let mut link = &raw mut FREE_RUNS;
    while *link != 0 && *link < start {
        before = *link as *mut Run;
        link = &raw mut (*before).next;
    }
    let mut run = Run { next: *link, size };
    if run.next == wrapping_add(start, size) {
        let after = run.next as *const Run;
        run = Run { next: (*after).next, size: wrapping_add(size, (*after).size) };
    }
    if before as usize != 0 && wrapping_add(before as usize, (*before).size) == start {
        *before = Run { next: run.next, size: wrapping_add((*before).size, run.size) };
    } else {
        *(start as *mut Run) = run;
        *link = start;
    }
}

/// Shrinks a run in place, or extends it over the free run that follows it.
unsafe fn resize_pages(start: usize, old: usize, new: usize) -> bool {
    if new <= old {
        release_pages(wrapping_add(start, new), wrapping_sub(old, new));
        return true;
    }
    let end = wrapping_add(start, old);
    let mut link = &raw mut FREE_RUNS;
    while *link != 0 && *link < end {
        link = &raw mut (*(*link as *mut Run)).next;
    }
    let extra = wrapping_sub(new, old);
    let fits = *link == end && (*(end as *const Run)).size >= extra;
    if fits {
        shorten_run(link, extra);
    }
    fits
}

/// Growing is slow in most engines, so memory grows by at least a quarter while that is possible.
unsafe fn grow_memory(bytes: usize) -> bool {
    let least = wrapping_shr(round_up(bytes, WASM_PAGE), 16);
    let quarter = wrapping_shr(crate::intrinsics::memory_size(), 2);
    let mut pages = if least > quarter { least } else { quarter };
    let mut first = memory_grow(pages);
    if first == !0 {
        pages = least;
        first = memory_grow(pages);
    }
    if first != !0 {
        release_pages(wrapping_shl(first, 16), wrapping_shl(pages, 16));
    }
    first != !0
}
