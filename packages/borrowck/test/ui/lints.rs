fn main() {
    let mut never = 1; //~ unused_mut
    let mut reference = &mut vec![never]; //~ unused_mut
    reference.push(2);
    let mut captured = 0;
    let mut increase = || captured += 1;
    increase();
    let mut total = 0; //~ unused_assignments
    total = captured;
    println!("{total}");
}

//> 1
