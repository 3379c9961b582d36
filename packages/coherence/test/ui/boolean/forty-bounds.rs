// As a normal form, the first bound would have a million terms.
#![feature(boolean_bounds)]
trait A0 {} trait B0 {}
trait A1 {} trait B1 {}
trait A2 {} trait B2 {}
trait A3 {} trait B3 {}
trait A4 {} trait B4 {}
trait A5 {} trait B5 {}
trait A6 {} trait B6 {}
trait A7 {} trait B7 {}
trait A8 {} trait B8 {}
trait A9 {} trait B9 {}
trait A10 {} trait B10 {}
trait A11 {} trait B11 {}
trait A12 {} trait B12 {}
trait A13 {} trait B13 {}
trait A14 {} trait B14 {}
trait A15 {} trait B15 {}
trait A16 {} trait B16 {}
trait A17 {} trait B17 {}
trait A18 {} trait B18 {}
trait A19 {} trait B19 {}
trait Apart {}
impl<T: (A0 || B0)
    + (A1 || B1)
    + (A2 || B2)
    + (A3 || B3)
    + (A4 || B4)
    + (A5 || B5)
    + (A6 || B6)
    + (A7 || B7)
    + (A8 || B8)
    + (A9 || B9)
    + (A10 || B10)
    + (A11 || B11)
    + (A12 || B12)
    + (A13 || B13)
    + (A14 || B14)
    + (A15 || B15)
    + (A16 || B16)
    + (A17 || B17)
    + (A18 || B18)
    + (A19 || B19)> Apart for T {}
impl<T: !A0 + !B0
    || !A1 + !B1
    || !A2 + !B2
    || !A3 + !B3
    || !A4 + !B4
    || !A5 + !B5
    || !A6 + !B6
    || !A7 + !B7
    || !A8 + !B8
    || !A9 + !B9
    || !A10 + !B10
    || !A11 + !B11
    || !A12 + !B12
    || !A13 + !B13
    || !A14 + !B14
    || !A15 + !B15
    || !A16 + !B16
    || !A17 + !B17
    || !A18 + !B18
    || !A19 + !B19> Apart for T {}
fn main() {}
