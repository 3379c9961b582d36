type Twins<'a, T> = (&'a T, &'a T);
type Apart<'a, 'b, T> = (&'a T, &'b T);
type Both<T> = (T, T);

fn omitted_lifetime(short: &u8, long: &'static u8) -> &'static u8 {
    let (kept, _other): Twins<u8> = (long, short);
    kept //~ ERROR lifetime may not live long enough
}

fn repeated_argument(short: &u8, long: &'static u8) -> &'static u8 {
    let (kept, _other): Both<&u8> = (long, short);
    kept //~ ERROR lifetime may not live long enough
}

fn repeated_placeholder(short: &u8, long: &'static u8) -> &'static u8 {
    let (kept, _other): Both<_> = (long, short);
    kept //~ ERROR lifetime may not live long enough
}

fn separate_lifetimes(short: &u8, long: &'static u8) -> &'static u8 {
    let (kept, _other): Apart<u8> = (long, short);
    let (kept, _other): (_, _) = (kept, short);
    kept
}

trait Holds {
    type Item: ?Sized;
}

fn sized_for_one_lifetime<'a, T: 'static>(boxed: Box<<&'a T as Holds>::Item>)
where
    for<'any> &'any T: Holds,
    <&'static T as Holds>::Item: Sized,
{
    let _item = *boxed; //~ ERROR lifetime may not live long enough
}

fn main() {}
