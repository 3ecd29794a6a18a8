//! The section `.eh_frame`, which every object has.
//!
//! cranelift-object can write one, but with absolute addresses, which a position-independent
//! executable could only honour by patching its read-only pages.

use cranelift_codegen::Context;
use cranelift_codegen::isa::TargetIsa;
use cranelift_codegen::isa::unwind::{UnwindInfo, systemv};
use cranelift_module::{FuncId, ModuleError};
use cranelift_object::ObjectProduct;
use gimli::write::{CieId, EhFrame, FrameTable};
use gimli::{DW_EH_PE_pcrel, DW_EH_PE_sdata4};
use object::write::StandardSection;

use super::section::{Addresses, Section};
use crate::codegen::Error;

/// How to find the caller of each function.
pub(in crate::codegen) struct UnwindTable {
    table: FrameTable,
    common: CieId,
    functions: Vec<(FuncId, systemv::UnwindInfo)>,
}

impl UnwindTable {
    pub fn new(isa: &dyn TargetIsa) -> Self {
        let mut common = isa.create_systemv_cie().expect("both targets follow System V");
        common.fde_address_encoding = DW_EH_PE_pcrel | DW_EH_PE_sdata4;
        let mut table = FrameTable::default();
        UnwindTable { common: table.add_cie(common), table, functions: Vec::new() }
    }

    /// Adds the function that `context` has just compiled.
    pub fn add(&mut self, isa: &dyn TargetIsa, id: FuncId, context: &Context) -> Result<(), Error> {
        let code = context.compiled_code().expect("it was just compiled");
        if let Some(UnwindInfo::SystemV(steps)) =
            code.create_unwind_info(isa).map_err(ModuleError::from)?
        {
            self.functions.push((id, steps));
        }
        Ok(())
    }

    pub fn write(mut self, product: &mut ObjectProduct) {
        let mut addresses = Addresses::default();
        for (id, steps) in &self.functions {
            let start = addresses.of(product.function_symbol(*id));
            self.table.add_fde(self.common, steps.to_fde(start));
        }
        let mut section = EhFrame(Section::new());
        self.table.write_eh_frame(&mut section).expect("Cranelift's steps can be encoded");
        let id = product.object.section_id(StandardSection::EhFrame);
        section.copy_to(&mut product.object, id, 8, &addresses, |_| id);
    }
}
