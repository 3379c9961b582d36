type Tree = Vec<Forest>; //~ E0391
type Forest = Vec<Tree>;

fn main() {}
