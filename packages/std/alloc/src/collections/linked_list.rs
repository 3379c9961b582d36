//! A doubly linked list.

use core::marker::PhantomData;
use core::mem;
use core::ptr::NonNull;

use crate::boxed::Box;

/// A list that can be pushed, popped and joined at both ends in constant time.
pub struct LinkedList<T> {
    nodes: Nodes<T>,
    owns: PhantomData<T>,
}

type Link<T> = Option<NonNull<Node<T>>>;

struct Node<T> {
    previous: Link<T>,
    next: Link<T>,
    element: T,
}

/// A run of `len` live nodes. As an iterator it yields each of them once.
struct Nodes<T> {
    front: Link<T>,
    back: Link<T>,
    len: usize,
}

// The types that hold a `Nodes` get their `Send` and `Sync` from their `PhantomData`.
unsafe impl<T> Send for Nodes<T> {}
unsafe impl<T> Sync for Nodes<T> {}

impl<T> Clone for Nodes<T> {
    fn clone(&self) -> Self {
        Nodes { ..*self }
    }
}

impl<T> Iterator for Nodes<T> {
    type Item = *mut Node<T>;

    fn next(&mut self) -> Option<*mut Node<T>> {
        self.len = self.len.checked_sub(1)?;
        let node = self.front?.as_ptr();
        // SAFETY: the node is live.
        self.front = unsafe { (*node).next };
        Some(node)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<T> DoubleEndedIterator for Nodes<T> {
    fn next_back(&mut self) -> Option<*mut Node<T>> {
        self.len = self.len.checked_sub(1)?;
        let node = self.back?.as_ptr();
        // SAFETY: the node is live.
        self.back = unsafe { (*node).previous };
        Some(node)
    }
}

impl<T> LinkedList<T> {
    /// An empty list.
    pub const fn new() -> Self {
        LinkedList { nodes: Nodes { front: None, back: None, len: 0 }, owns: PhantomData }
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.nodes.len
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.nodes.len == 0
    }

    /// Drops every element.
    pub fn clear(&mut self) {
        drop(mem::take(self));
    }

    /// Whether an element equals `value`.
    pub fn contains(&self, value: &T) -> bool
    where
        T: PartialEq,
    {
        self.iter().any(|element| element == value)
    }

    /// The elements, from front to back.
    pub fn iter(&self) -> Iter<'_, T> {
        Iter { inner: self.nodes.clone(), borrow: PhantomData }
    }

    /// As `iter`, to change.
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        IterMut { inner: self.nodes.clone(), borrow: PhantomData }
    }

    /// The first element.
    pub fn front(&self) -> Option<&T> {
        self.iter().next()
    }

    /// The first element, to change.
    pub fn front_mut(&mut self) -> Option<&mut T> {
        self.iter_mut().next()
    }

    /// The last element.
    pub fn back(&self) -> Option<&T> {
        self.iter().next_back()
    }

    /// The last element, to change.
    pub fn back_mut(&mut self) -> Option<&mut T> {
        self.iter_mut().next_back()
    }

    /// Adds `element` at the front.
    pub fn push_front(&mut self, element: T) {
        self.insert_between(None, self.nodes.front, element);
    }

    /// Adds `element` at the back.
    pub fn push_back(&mut self, element: T) {
        self.insert_between(self.nodes.back, None, element);
    }

    /// Adds `element` at the front, and returns it in its place.
    pub fn push_front_mut(&mut self, element: T) -> &mut T {
        self.push_front(element);
        self.front_mut().unwrap()
    }

    /// Adds `element` at the back, and returns it in its place.
    pub fn push_back_mut(&mut self, element: T) -> &mut T {
        self.push_back(element);
        self.back_mut().unwrap()
    }

    /// Takes the first element.
    pub fn pop_front(&mut self) -> Option<T> {
        Some(self.unlink(self.nodes.front?.as_ptr()))
    }

    /// Takes the last element.
    pub fn pop_back(&mut self) -> Option<T> {
        Some(self.unlink(self.nodes.back?.as_ptr()))
    }

    /// Moves every element of `other` to the back, in constant time.
    pub fn append(&mut self, other: &mut Self) {
        if !other.is_empty() {
            let added = mem::replace(&mut other.nodes, Nodes { front: None, back: None, len: 0 });
            self.link(self.nodes.back, added.front);
            self.nodes.back = added.back;
            self.nodes.len += added.len;
        }
    }

    /// Moves the elements from `at` on into a new list.
    #[track_caller]
    pub fn split_off(&mut self, at: usize) -> Self {
        assert!(at <= self.len(), "Cannot split off at a nonexistent index");
        let mut tail = LinkedList::new();
        let len = self.len() - at;
        let mut nodes = self.nodes.clone();
        let Some(first) = (if len == 0 || at < len { nodes.nth(at) } else { nodes.nth_back(len - 1) }) else {
            return tail;
        };
        tail.nodes = Nodes { front: None, back: self.nodes.back, len };
        // SAFETY: the node is live.
        self.link(unsafe { (*first).previous }, None);
        self.nodes.len = at;
        tail.link(None, NonNull::new(first));
        tail
    }

    /// Takes out, as it is advanced, each element for which `filter` holds.
    pub fn extract_if<F: FnMut(&mut T) -> bool>(&mut self, filter: F) -> ExtractIf<'_, T, F> {
        ExtractIf { left: self.nodes.clone(), list: self, filter }
    }

    /// Makes two nodes of this list neighbours; `None` stands for an end of the list.
    fn link(&mut self, before: Link<T>, after: Link<T>) {
        // SAFETY: the nodes are live.
        unsafe {
            *before.map_or(&mut self.nodes.front, |node| &mut (*node.as_ptr()).next) = after;
            *after.map_or(&mut self.nodes.back, |node| &mut (*node.as_ptr()).previous) = before;
        }
    }

    fn insert_between(&mut self, previous: Link<T>, next: Link<T>, element: T) {
        let node = NonNull::new(Box::into_raw(Box::new(Node { previous, next, element })));
        self.link(previous, node);
        self.link(node, next);
        self.nodes.len += 1;
    }

    fn unlink(&mut self, node: *mut Node<T>) -> T {
        // SAFETY: the node belongs to this list, which lets go of it here.
        let Node { previous, next, element } = *unsafe { Box::from_raw(node) };
        self.link(previous, next);
        self.nodes.len -= 1;
        element
    }
}

unsafe impl<#[may_dangle] T> Drop for LinkedList<T> {
    fn drop(&mut self) {
        super::drop_each(|| self.pop_front());
    }
}

compare_as_sequence!(LinkedList<T>);
collect_with!(LinkedList<T>, push_back);
clone_and_show_as_list!(LinkedList);
pop_from_both_ends!(LinkedList);

/// The iterator of `LinkedList::iter`.
pub struct Iter<'a, T: 'a> {
    inner: Nodes<T>,
    borrow: PhantomData<&'a T>,
}

// SAFETY: the list is borrowed for `'a`.
__project_iterator!(both ['a, T] Iter<'a, T> => &'a T, |node| unsafe { &(*node).element });
__iterate_by!(iter: ['a, T] &'a LinkedList<T> => Iter<'a, T>, &'a T);

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Iter { inner: self.inner.clone(), borrow: PhantomData }
    }
}

/// The iterator of `LinkedList::iter_mut`.
pub struct IterMut<'a, T: 'a> {
    inner: Nodes<T>,
    borrow: PhantomData<&'a mut T>,
}

// SAFETY: the list is borrowed for `'a`, and each node comes once.
__project_iterator!(both ['a, T] IterMut<'a, T> => &'a mut T, |node| unsafe { &mut (*node).element });
__iterate_by!(iter_mut: ['a, T] &'a mut LinkedList<T> => IterMut<'a, T>, &'a mut T);

__show_remaining! {
    [T] Iter<'_, T> where T: |self| self.clone();
    [T] IterMut<'_, T> where T: |self| Iter { inner: self.inner.clone(), borrow: PhantomData };
}

__empty_by_default! {
    [T] Iter<'_, T> { inner, borrow }
    [T] IterMut<'_, T> { inner, borrow }
    [T] Nodes<T> { front, back, len }
}

/// The iterator of `LinkedList::extract_if`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ExtractIf<'a, T: 'a, F: 'a> {
    list: &'a mut LinkedList<T>,
    left: Nodes<T>,
    filter: F,
}

__show_extract_if!(T, F);

impl<T, F: FnMut(&mut T) -> bool> Iterator for ExtractIf<'_, T, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        // SAFETY: the nodes that are left are live.
        let node = self.left.find(|node| (self.filter)(unsafe { &mut (**node).element }))?;
        Some(self.list.unlink(node))
    }
}
