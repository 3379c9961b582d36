pub type Ignores<'a> = ();
