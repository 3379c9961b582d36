// Blocks of every size and alignment keep their contents, and freed memory is used again.
use std::alloc::{alloc, dealloc, realloc, Layout};

fn main() {
    let mut state = 1u32;
    let mut next = move |bound: usize| {
        state = state.wrapping_mul(1664525).wrapping_add(1013904223);
        (state >> 8) as usize % bound
    };
    let mut blocks: Vec<(*mut u8, Layout, u8)> = Vec::new();
    for round in 0..4000 {
        let bits = 1 + next(17);
        let size = 1 + next(1 << bits);
        let mark = round as u8;
        unsafe {
            let (block, layout) = if blocks.len() < 100 {
                let layout = Layout::from_size_align(size, 1 << next(15)).unwrap();
                (alloc(layout), layout)
            } else {
                let (block, layout, old) = blocks.swap_remove(next(100));
                assert!(std::slice::from_raw_parts(block, layout.size()).iter().all(|byte| *byte == old));
                if next(2) == 0 {
                    dealloc(block, layout);
                    continue;
                }
                let moved = realloc(block, layout, size);
                assert_eq!(*moved.add(size.min(layout.size()) - 1), old);
                (moved, Layout::from_size_align(size, layout.align()).unwrap())
            };
            assert_eq!(block as usize % layout.align(), 0);
            block.write_bytes(mark, size);
            blocks.push((block, layout, mark));
        }
    }
    let total: usize = (0..200).map(|_| Vec::<u8>::with_capacity(100 << 20).capacity() >> 20).sum();
    println!("{total}");
}
//> 20000
