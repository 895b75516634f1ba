//! What every parser's actions compute. `parsing/c` has the same in C.

/// One language's two parsers. Each gives nothing for a text that is wrong.
pub struct Parsers {
    pub count: fn(&str) -> Option<count::Value<'_>>,
    pub tree: fn(&str) -> Option<tree::Value<'_>>,
}

/// Counts the nodes that a tree would have, each weighted by its rule or by its text's length.
pub mod count {
    pub type Value<'input> = u64;
    pub type Rule = u64;

    #[inline]
    pub fn leaf(text: &str) -> u64 {
        text.len() as u64
    }

    macro_rules! node {
        ($name:ident $($child:ident)*) => {
            #[inline]
            pub fn $name(rule: u64, $($child: u64),*) -> u64 {
                rule $(+ $child)*
            }
        };
    }

    node!(node0);
    node!(node1 a);
    node!(node2 a b);
    node!(node3 a b c);
}

/// Builds a tree with an allocation for each node.
pub mod tree {
    pub type Value<'input> = Box<Node<'input>>;
    pub type Rule = u32;

    pub enum Node<'input> {
        Leaf(&'input str),
        Inner(u32, [Option<Value<'input>>; 3]),
    }

    impl Node<'_> {
        /// Depends on every node and on the tree's shape.
        pub fn checksum(&self) -> u64 {
            match self {
                Node::Leaf(text) => text.len() as u64,
                Node::Inner(rule, children) => {
                    children.iter().flatten().fold(u64::from(*rule), |sum, child| {
                        sum.wrapping_mul(31).wrapping_add(child.checksum()).rotate_left(7)
                    })
                }
            }
        }
    }

    #[inline]
    pub fn leaf(text: &str) -> Value<'_> {
        Box::new(Node::Leaf(text))
    }

    macro_rules! node {
        ($name:ident $($child:ident)*; $($none:expr),*) => {
            #[inline]
            pub fn $name<'input>(rule: u32, $($child: Value<'input>),*) -> Value<'input> {
                Box::new(Node::Inner(rule, [$(Some($child),)* $($none),*]))
            }
        };
    }

    node!(node0; None, None, None);
    node!(node1 a; None, None);
    node!(node2 a b; None);
    node!(node3 a b c;);
}
