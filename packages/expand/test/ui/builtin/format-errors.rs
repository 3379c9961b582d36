fn main() {
    println!("{} {}", 1); //~ ERROR 2 positional arguments in format string, but there is 1 argument
    println!("{}", 1, 2); //~ ERROR argument never used
    println!("{:q}", 1); //~ ERROR unknown format trait `q`
    println!("{"); //~ ERROR expected `}` but string was terminated
    println!(1); //~ ERROR format argument must be a string literal
    println!(concat!("{name}")); //~ ERROR there is no argument named `name`
    compile_error!("stop here"); //~ ERROR stop here
}
