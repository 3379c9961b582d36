// A where-clause without bounds still asks that its type be well-formed, also under a binder.
trait Shape {
    fn make() -> Self;
}

fn _fine()
where
    for<'a> &'a [u8]:,
{
}

fn _broken()
where
    for<'a> &'a dyn Shape:, //~ E0038
{
}

fn main() {}
