trait Hen: Egg {} //~ E0391
trait Egg: Hen {}

fn main() {}
