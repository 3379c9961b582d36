fn main() {
    let unit = "m";
    println!("{:?}", format_args!("{} {} {0}", 0x10, &("km")).as_str()); //> Some("16 km 16")
    println!("{:?} {:?}", format_args!("{:2}", 1).as_str(), format_args!("{}", 1.5).as_str()); //> None None
    println!("{0} {0:x} {unit} {1} {unit:?}", 255, "{}"); //> 255 ff m {} "m"
    println!("{0} {1:0$}|", 3, "a"); //> 3 a  |
}
