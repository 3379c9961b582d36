fn variables(parameter: u8, list: Vec<u8>) {
    let once;
    once = 1;
    once = 2; //~ E0384
    parameter = once; //~ E0384
    list.push(parameter); //~ E0596
}

fn pointers(shared: &(u8, u8), exclusive: &mut (u8, u8), counted: std::rc::Rc<u8>) {
    shared.0 = 1; //~ E0594
    exclusive.0 = 1;
    *counted = 1; //~ E0594
}

fn call(_: impl Fn()) {}

fn closures(fixed: u8, mut free: u8) {
    let _ = || fixed = 1; //~ E0594
    call(|| free = 1); //~ E0594
}

fn main() {}
