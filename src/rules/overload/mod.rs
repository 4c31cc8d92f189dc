use crate::rulekit::{Action, Context, Remarks, Rule};

pub static RULE: Rule = Rule {
    summary: "",
    explanation: "",
    limits: "",
    since: None,
    clause: "",
    example: "",
    action: Action::remark(remark),
};

fn remark(_: &Context<'_>, _: &mut Remarks) {}
