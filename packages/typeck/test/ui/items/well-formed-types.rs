struct Copied<T: Copy>(T);
struct Forever<T: 'static>(T);
trait Project<'a> {
    type Out;
}

struct Field(Copied<String>); //~ E0277
struct Unsized(str, u8); //~ E0277
struct BadDefault<T: Copy = String>(T); //~ E0277
struct NotStatic<T>(Forever<T>); //~ E0310
struct Inferred<'a, T>(&'a T, Option<&'a Vec<T>>);

static SHARED: std::cell::Cell<u8> = std::cell::Cell::new(0); //~ E0277

fn never_true() where String: Copy {} //~ E0277

impl<'a, T> Project<'a> for Vec<T> {
    type Out = &'a T; //~ E0309
}
impl<'a, 'b> Project<'a> for &'b u8 {
    type Out = &'a &'b u8; //~ E0491
}

fn main() {}
