//! CSL-Core policies for AI agents: proved consistent by a solver, and enforced by a guard that fails closed.
