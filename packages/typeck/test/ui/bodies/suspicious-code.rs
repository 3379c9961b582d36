#[deprecated(note = "use `new`")]
fn old() {}

#[deprecated]
fn older() {
    old()
}

fn main() {
    old(); //~ WARN use of deprecated function `old`: use `new`
    #[allow(deprecated)]
    older();
    let text = String::from(" a ".trim_left()); //~ deprecated
    let (count, signed) = (text.len(), -1);
    let _ = count >= 0; //~ unused_comparisons
    let _ = 0 > count; //~ unused_comparisons
    let _ = (count > 0, count <= 0, signed < 0);
    drop(&text); //~ dropping_references
    drop(count); //~ dropping_copy_types
    std::mem::forget(count); //~ forgetting_copy_types
    unsafe { std::ptr::read(&count); }
    drop(text);
}
