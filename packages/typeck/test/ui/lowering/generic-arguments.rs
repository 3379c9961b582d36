struct Pair<'a, A, B = A>(&'a A, B);
struct Grid<const N: usize>;

type Defaulted<'a> = Pair<'a, u8>;
type TooFew<'a> = Pair<'a>; //~ E0107
type TooMany<'a> = Pair<'a, u8, u8, u8>; //~ E0107
type ExtraLifetime<'a> = Pair<'a, 'a, u8>; //~ E0107
type OutOfOrder<'a> = Pair<u8, 'a>; //~ E0747
type TypeForConst = Grid<u8>; //~ E0747
type ConstForType = Option<3>; //~ E0747
type OnPrimitive = u8<u8>; //~ E0109
type Constrained = Option<u8, Item = u8>; //~ E0229

fn placeholder(_: Vec<_>) {} //~ E0121

fn late<'a>(_: &'a u8) {}

fn caller() {
    late::<'static>(&0); //~ E0794
}

fn main() {}
