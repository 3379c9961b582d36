mod shop {
    pub struct Cart { pub items: u8, total: u8 }
    impl Cart {
        pub fn new() -> Cart { Cart { items: 0, total: 0 } }
        pub fn count(&self) -> u8 { self.items }
        fn audit(&self) {}
    }
    pub trait Priced { fn price(&self) {} }
    impl Priced for Cart {}
}
struct Point { x: u8, y: u8 }
trait Left { fn side(&self) {} }
trait Right { fn side(&self) {} }
impl Left for Point {}
impl Right for Point {}

fn members(cart: shop::Cart, point: Point) {
    cart.total; //~ E0616
    cart.item; //~ E0609
    cart.count; //~ E0615
    1u8.field; //~ E0610
    cart.audit(); //~ E0624
    cart.price(); //~ E0599
    cart.new(); //~ E0599
    point.side(); //~ E0034
    2.0.sqrt(); //~ E0689
}

fn literals() {
    Point { x: 1 }; //~ E0063
    Point { x: 1, x: 2, y: 3 }; //~ E0062
    Point { x: 1, y: 2, z: 3 }; //~ E0560
}

fn patterns(point: Point, pair: Option<u8>, array: [u8; 2]) {
    let Point { x } = point; //~ E0027
    let Point { z, .. } = point; //~ E0026
    let Some(a, b) = pair else { return }; //~ E0023
    let [only] = array; //~ E0527
    let [..] = 1u8; //~ E0529
}

fn main() {}
