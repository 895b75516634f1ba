//! Changes to a function's flow graph that keep its phis right.

use super::{Block, BlockId, Function, Operand, Phi};
use crate::analysis::graph::Graph;
use crate::analysis::loops::Loops;
use crate::index::{Id, IndexVec};

impl Function {
    /// Drops unreachable blocks and the phi sources of edges that are gone, and numbers the
    /// remaining blocks in reverse postorder.
    pub fn prune(&mut self) {
        let graph = Graph::of(self);
        let renumber = |block: BlockId| BlockId::new(graph.rank(block));
        let mut blocks = IndexVec::default();
        for &id in &graph.order {
            let mut block = std::mem::take(&mut self.blocks[id]);
            block.exit.map_targets(renumber);
            for phi in &mut block.phis {
                phi.sources.retain(|&(from, _)| graph.has_edge(from, id));
                phi.sources.iter_mut().for_each(|source| source.0 = renumber(source.0));
            }
            blocks.push(block);
        }
        self.blocks = blocks;
    }

    /// Tells the phis of `block` that what came from `old` now comes from `new`.
    pub fn rename_predecessor(&mut self, block: BlockId, old: BlockId, new: BlockId) {
        for (from, _) in self.blocks[block].phis.iter_mut().flat_map(|phi| &mut phi.sources) {
            if *from == old {
                *from = new;
            }
        }
    }

    /// Leads the edges from `sources` to `target` through one new block.
    pub fn interpose(&mut self, sources: &[BlockId], target: BlockId) {
        let between = self.blocks.push(Block::jumping_to(target));
        for &source in sources {
            self.blocks[source].exit.redirect(target, between);
        }
        if let [source] = *sources {
            return self.rename_predecessor(target, source, between);
        }
        let mut phis = std::mem::take(&mut self.blocks[target].phis);
        for phi in &mut phis {
            let (moved, kept) = phi.sources.iter().partition(|source| sources.contains(&source.0));
            let result = self.new_temp_like(phi.result);
            self.blocks[between].phis.push(Phi { result, sources: moved });
            phi.sources = kept;
            phi.sources.push((between, Operand::Temp(result)));
        }
        self.blocks[target].phis = phis;
    }

    /// Gives each loop a block that leads only to its header, and is the only way into it.
    /// Returns the analyses of the function as it then is.
    pub fn add_preheaders(&mut self) -> Loops {
        let loops = Loops::find(Graph::of(self));
        let size = self.blocks.len();
        for id in loops.all.ids().filter(|&id| loops.preheader(id).is_none()) {
            self.interpose(&loops.entries(id), loops.all[id].header);
        }
        if self.blocks.len() == size { loops } else { Loops::find(Graph::of(self)) }
    }
}
