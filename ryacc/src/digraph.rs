//! Strongly connected components (Tarjan), and sets that flow along edges (DeRemer and Pennello's
//! "digraph"). Neither recurses, because chains of rules can be long.

use ryacc_support::BitSet;

/// Calls `found` with each component, after all components that it leads to.
fn components(edges: &[Vec<u32>], mut found: impl FnMut(&[u32])) {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // The height on `open` of the lowest node that each one is known to reach.
    let mut lowest = vec![UNSEEN; edges.len()];
    let mut open: Vec<u32> = Vec::new();
    // Each node on the path, its height on `open`, and its next edge.
    let mut path: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..edges.len() {
        let mut entering = (lowest[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node as u32);
                lowest[node] = open.len();
                path.push((node, open.len(), 0));
            }
            let Some(&mut (node, height, ref mut edge)) = path.last_mut() else { break };
            match edges[node].get(*edge).map(|&next| next as usize) {
                Some(next) if lowest[next] == UNSEEN => entering = Some(next),
                Some(next) => {
                    lowest[node] = lowest[node].min(lowest[next]);
                    *edge += 1;
                }
                None => {
                    if lowest[node] == height {
                        found(&open[height - 1..]);
                        open.drain(height - 1..).for_each(|member| lowest[member as usize] = DONE);
                    }
                    path.pop();
                }
            }
        }
    }
}

/// By node: a number that it shares with just the nodes of its component.
pub fn component_numbers(edges: &[Vec<u32>]) -> Vec<u32> {
    let mut numbers = vec![0; edges.len()];
    components(edges, |members| {
        members.iter().for_each(|&member| numbers[member as usize] = members[0])
    });
    numbers
}

/// Adds to each node's set the sets of all nodes that it leads to.
pub fn close(edges: &[Vec<u32>], sets: &mut [BitSet]) {
    components(edges, |members| {
        let leader = members[0] as usize;
        let mut all = std::mem::take(&mut sets[leader]);
        for &member in members {
            all.union_with(&sets[member as usize]);
            for &next in &edges[member as usize] {
                all.union_with(&sets[next as usize]);
            }
        }
        members[1..].iter().for_each(|&member| sets[member as usize].clone_from(&all));
        sets[leader] = all;
    });
}
