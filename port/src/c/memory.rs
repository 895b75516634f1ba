//! Variables, pointers and arrays. Memory is freed when the last pointer to it goes.

use std::cell::Cell;
use std::cmp::Ordering;
use std::ops::{AddAssign, Deref, Index, SubAssign};
use std::rc::Rc;

/// A number or a pointer that can be changed through a shared reference.
#[derive(Default)]
pub struct Var<T>(Cell<T>);

impl<T: Clone + Default> Var<T> {
    pub fn new(value: T) -> Self {
        Var(Cell::new(value))
    }

    pub fn get(&self) -> T {
        let value = self.0.take();
        self.0.set(value.clone());
        value
    }

    pub fn set(&self, value: T) {
        self.0.set(value);
    }

    /// `+=`, which gives the value from before.
    pub fn add<N>(&self, step: N) -> T
    where
        T: AddAssign<N>,
    {
        let mut value = self.get();
        value += step;
        self.0.replace(value)
    }

    /// `-=`, which gives the value from before.
    pub fn sub<N>(&self, step: N) -> T
    where
        T: SubAssign<N>,
    {
        let mut value = self.get();
        value -= step;
        self.0.replace(value)
    }
}

impl<T: Clone + Default> Clone for Var<T> {
    fn clone(&self) -> Self {
        Var::new(self.get())
    }
}

/// `variable++`.
pub fn post_add<T: Clone + AddAssign<N>, N>(variable: &mut T, step: N) -> T {
    let before = variable.clone();
    *variable += step;
    before
}

/// `variable--`.
pub fn post_sub<T: Clone + SubAssign<N>, N>(variable: &mut T, step: N) -> T {
    let before = variable.clone();
    *variable -= step;
    before
}

/// A whole number of any type, as an index.
pub trait Offset: TryInto<isize> {
    fn offset(self) -> isize {
        self.try_into().unwrap_or(isize::MAX)
    }
}

impl<N: TryInto<isize>> Offset for N {}

/// Null, or a place in a block of memory.
pub struct Ptr<T> {
    block: Option<Rc<[T]>>,
    at: isize,
}

impl<T> Ptr<T> {
    pub fn null() -> Self {
        Ptr { block: None, at: 0 }
    }

    /// `calloc`.
    pub fn alloc(count: u64) -> Self
    where
        T: Default,
    {
        (0..count).map(|_| T::default()).collect()
    }

    pub fn realloc(&self, count: u64) -> Self
    where
        T: Clone + Default,
    {
        let fresh = std::iter::repeat_with(T::default);
        self.rest().iter().cloned().chain(fresh).take(count as usize).collect()
    }

    pub fn is_null(&self) -> bool {
        self.block.is_none()
    }

    pub fn plus(&self, count: impl Offset) -> Self {
        Ptr { block: self.block.clone(), at: self.at.wrapping_add(count.offset()) }
    }

    pub fn minus(&self, count: impl Offset) -> Self {
        self.plus(count.offset().wrapping_neg())
    }

    /// `self - start`.
    pub fn since(&self, start: &Self) -> i64 {
        (self.at - start.at) as i64
    }

    /// All from here to the end of the block.
    pub fn rest(&self) -> &[T] {
        self.block.as_ref().map_or(&[], |block| &block[self.at as usize..])
    }

    fn address(&self) -> (Option<*const T>, isize) {
        (self.block.as_ref().map(|block| block.as_ptr()), self.at)
    }
}

impl<T> Default for Ptr<T> {
    fn default() -> Self {
        Ptr::null()
    }
}

impl<T> Clone for Ptr<T> {
    fn clone(&self) -> Self {
        self.plus(0)
    }
}

impl<T> FromIterator<T> for Ptr<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Ptr { block: Some(values.into_iter().collect()), at: 0 }
    }
}

impl<T, N: Offset> Index<N> for Ptr<T> {
    type Output = T;

    #[track_caller]
    fn index(&self, index: N) -> &T {
        let block = self.block.as_ref().expect("the pointer is null");
        &block[self.at.wrapping_add(index.offset()) as usize]
    }
}

impl<T> Deref for Ptr<T> {
    type Target = T;

    #[track_caller]
    fn deref(&self) -> &T {
        &self[0]
    }
}

impl<T, N: Offset> AddAssign<N> for Ptr<T> {
    fn add_assign(&mut self, count: N) {
        *self = self.plus(count);
    }
}

impl<T, N: Offset> SubAssign<N> for Ptr<T> {
    fn sub_assign(&mut self, count: N) {
        *self = self.minus(count);
    }
}

impl<T> PartialEq for Ptr<T> {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl<T> PartialOrd for Ptr<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.address().partial_cmp(&other.address())
    }
}

/// An array. Its clone is a copy, and [`Array::ptr`] points into it.
pub struct Array<T, const N: usize>(Ptr<T>);

/// A variable whose address is taken.
pub type Boxed<T> = Array<T, 1>;

impl<T: Default, const N: usize> Array<T, N> {
    /// Starts with `rows`. The rest is zero.
    pub fn rows(rows: impl IntoIterator<Item = T>) -> Self {
        Array(rows.into_iter().chain(std::iter::repeat_with(T::default)).take(N).collect())
    }

    pub fn ptr(&self) -> Ptr<T> {
        self.0.clone()
    }
}

impl<T: Clone + Default, const N: usize> Array<Var<T>, N> {
    /// Starts with `values`. The rest is zero.
    pub fn of(values: impl IntoIterator<Item = T>) -> Self {
        Array::rows(values.into_iter().map(Var::new))
    }
}

impl<T: Default, const N: usize> Default for Array<T, N> {
    fn default() -> Self {
        Array::rows([])
    }
}

impl<T: Clone, const N: usize> Clone for Array<T, N> {
    fn clone(&self) -> Self {
        Array(self.rest().iter().cloned().collect())
    }
}

impl<T, const N: usize> Deref for Array<T, N> {
    type Target = Ptr<T>;

    fn deref(&self) -> &Ptr<T> {
        &self.0
    }
}

/// C's assignment, for what lies in shared memory.
pub trait Assign {
    fn assign(&self, other: &Self);
}

impl<T: Clone + Default> Assign for Var<T> {
    fn assign(&self, other: &Self) {
        self.set(other.get());
    }
}

impl<T: Assign, const N: usize> Assign for Array<T, N> {
    fn assign(&self, other: &Self) {
        self.rest().iter().zip(other.rest()).for_each(|(own, other)| own.assign(other));
    }
}

/// `memmove`, which counts elements.
pub fn copy<T: Assign + Clone>(to: &Ptr<T>, from: &Ptr<T>, count: u64) {
    let values = from.rest()[..count as usize].to_vec();
    values.iter().enumerate().for_each(|(index, value)| to[index].assign(value));
}

/// `memset`, which counts elements.
pub fn fill<T: Assign>(to: &Ptr<T>, value: T, count: u64) {
    (0..count).for_each(|index| to[index].assign(&value));
}

/// Equal elements keep their order.
pub fn qsort<T: Assign + Clone>(
    base: &Ptr<T>,
    count: u64,
    mut order: impl FnMut(Ptr<T>, Ptr<T>) -> i32,
) {
    let mut indices: Vec<u64> = (0..count).collect();
    for next in 1..indices.len() {
        let at =
            indices[..next].partition_point(|&index| order(base.plus(index), base.plus(next)) <= 0);
        indices[at..=next].rotate_right(1);
    }
    copy(base, &indices.iter().map(|&index| base[index].clone()).collect(), count);
}
