//! The JSON of `clang -ast-dump=json`, reduced to the fields that are read.

use serde::Deserialize;

macro_rules! kinds {
    ($($name:ident)*) => {
        /// Clang's own names for its nodes.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
        pub enum Kind {
            $($name,)*
            /// An optional part that is absent, such as the init-statement of a loop without one.
            #[default]
            Absent,
            #[serde(other)]
            Other,
        }
    };
}

kinds! {
    NamespaceDecl CXXRecordDecl EnumDecl EnumConstantDecl FieldDecl FriendDecl TypeAliasDecl TypedefDecl
    VarDecl ParmVarDecl DecompositionDecl BindingDecl
    FunctionDecl CXXMethodDecl CXXConstructorDecl CXXDestructorDecl CXXConversionDecl CXXCtorInitializer
    FunctionTemplateDecl ClassTemplateDecl ClassTemplateSpecializationDecl ClassTemplatePartialSpecializationDecl
    VarTemplateDecl VarTemplateSpecializationDecl TypeAliasTemplateDecl CXXDeductionGuideDecl TemplateArgument
    SubstNonTypeTemplateParmExpr CXXFoldExpr
    VarTemplatePartialSpecializationDecl PointerType LValueReferenceType RValueReferenceType ConstantArrayType QualType
    RecordType DecltypeType AutoType TypedefType UsingType ElaboratedType ParenType SubstTemplateTypeParmType
    TemplateSpecializationType DeducedTemplateSpecializationType UnaryTransformType
    TemplateTypeParmDecl NonTypeTemplateParmDecl TemplateTemplateParmDecl StaticAssertDecl OverrideAttr
    CXX11NoReturnAttr
    CompoundStmt DeclStmt IfStmt SwitchStmt CaseStmt ForStmt WhileStmt DoStmt CXXForRangeStmt ReturnStmt
    DefaultStmt LabelStmt GotoStmt BreakStmt ContinueStmt CXXTryStmt CXXCatchStmt AttributedStmt CoroutineBodyStmt StmtExpr
    DeclRefExpr MemberExpr CXXThisExpr LambdaExpr ParenExpr ArraySubscriptExpr ArrayInitLoopExpr OpaqueValueExpr
    CallExpr CXXMemberCallExpr CXXOperatorCallExpr CXXRewrittenBinaryOperator UserDefinedLiteral
    CXXConstructExpr CXXTemporaryObjectExpr CXXDefaultArgExpr CXXDefaultInitExpr InitListExpr CXXStdInitializerListExpr
    ImplicitCastExpr CStyleCastExpr CXXFunctionalCastExpr CXXStaticCastExpr CXXConstCastExpr CXXReinterpretCastExpr
    CXXDynamicCastExpr ExprWithCleanups CXXBindTemporaryExpr MaterializeTemporaryExpr ConstantExpr
    UnaryOperator BinaryOperator CompoundAssignOperator ConditionalOperator UnaryExprOrTypeTraitExpr CXXNoexceptExpr
    CXXParenListInitExpr CXXNewExpr CXXDeleteExpr CXXThrowExpr CXXTypeidExpr CoawaitExpr CoyieldExpr CoreturnStmt
    IntegerLiteral FloatingLiteral CharacterLiteral StringLiteral CXXBoolLiteralExpr CXXNullPtrLiteralExpr
    UnresolvedLookupExpr UnresolvedMemberExpr CXXDependentScopeMemberExpr CXXUnresolvedConstructExpr RecoveryExpr
    TranslationUnitDecl LinkageSpecDecl AccessSpecDecl IndirectFieldDecl ConceptDecl NamespaceAliasDecl
    UsingDecl UsingShadowDecl UsingDirectiveDecl UsingEnumDecl ConstructorUsingShadowDecl UnresolvedUsingValueDecl
    NoUniqueAddressAttr ConstInitAttr
    FinalAttr NullStmt CXXInheritedCtorInitExpr ImplicitValueInitExpr CXXScalarValueInitExpr DesignatedInitExpr
    TypeTraitExpr ConceptSpecializationExpr RequiresExpr SizeOfPackExpr PackExpansionExpr PackIndexingExpr
    DependentScopeDeclRefExpr DependentCoawaitExpr ParenListExpr PredefinedExpr GNUNullExpr OffsetOfExpr
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", remote = "Self")]
pub struct Raw {
    pub id: Box<str>,
    pub kind: Kind,
    pub loc: Option<Box<Location>>,
    pub range: Option<Box<Range>>,
    pub name: Box<str>,
    pub mangled_name: Box<str>,
    #[serde(rename = "type")]
    pub ty: Option<RawType>,
    pub ctor_type: Option<Box<RawType>>,
    pub compute_result_type: Option<Box<RawType>>,
    pub arg_type: Option<Box<RawType>>,
    pub base_init: Option<Box<RawType>>,
    pub delegating_init: Option<Box<RawType>>,
    pub any_init: Option<Box<Raw>>,
    pub operator_new_decl: Option<Box<Raw>>,
    pub operator_delete_decl: Option<Box<Raw>>,
    /// The member of a union that a list initializes.
    pub field: Option<Box<Raw>>,
    pub construction_kind: Box<str>,
    pub init: Box<str>,
    pub init_style: Box<str>,
    pub zeroing: bool,
    #[serde(rename = "inline")]
    pub has_inline_specifier: bool,
    pub satisfied: bool,
    pub is_placement: bool,
    pub explicitly_deleted: bool,
    pub value_category: Option<Category>,
    pub value: Option<Box<serde_json::Value>>,
    pub opcode: Box<str>,
    pub is_postfix: bool,
    pub cast_kind: Option<super::CastKind>,
    pub storage_class: Box<str>,
    pub storage_duration: Box<str>,

    pub tls: Box<str>,
    pub non_odr_use_reason: Box<str>,
    pub explicitly_defaulted: Box<str>,
    pub referenced_decl: Option<Box<Raw>>,
    pub referenced_member_decl: Box<str>,
    pub previous_decl: Box<str>,
    /// What a type or a template argument names.
    pub decl: Option<Box<Raw>>,
    pub qualifiers: Box<str>,
    pub parent_decl_context_id: Box<str>,
    pub decl_id: Box<str>,
    pub target_label_decl_id: Box<str>,
    pub tag_used: Box<str>,
    /// What a using-declaration brings in.
    pub target: Option<Box<Raw>>,
    pub nominated_namespace: Option<Box<Raw>>,
    pub fixed_underlying_type: Option<Box<RawType>>,
    pub scoped_enum_tag: Box<str>,
    pub language: Box<str>,
    pub has_braces: bool,
    pub adl: bool,
    pub is_inline: bool,
    pub is_parameter_pack: bool,
    pub bases: Vec<RawBase>,
    pub has_in_class_initializer: bool,
    pub definition_data: Option<Box<Definition>>,
    pub is_implicit: bool,
    pub implicit: bool,
    pub is_invalid: bool,
    pub is_used: bool,
    pub is_referenced: bool,
    pub is_array: bool,
    pub is_arrow: bool,
    pub is_bitfield: bool,
    pub is_pack: bool,
    pub is_constexpr: bool,
    pub is_part_of_explicit_cast: bool,
    pub constexpr: bool,
    pub elidable: bool,
    pub r#virtual: bool,
    pub pure: bool,
    pub access: Box<str>,
    pub list: bool,
    pub nrvo: bool,
    pub variadic: bool,
    pub has_init: bool,
    pub has_var: bool,
    /// Clang puts all children of a partly filled array's initializer under this key.
    #[serde(rename = "array_filler")]
    pub array_filler: Vec<Raw>,
    pub inner: Vec<Raw>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Category {
    Lvalue,
    Xvalue,
    Prvalue,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct RawType {
    pub qual_type: Box<str>,
    pub desugared_qual_type: Option<Box<str>>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Definition {
    pub is_lambda: bool,

    pub is_abstract: bool,
    pub is_empty: bool,
    pub is_polymorphic: bool,
    pub is_trivially_copyable: bool,
    pub has_user_declared_constructor: bool,
    pub has_variant_members: bool,
    pub default_ctor: MemberSummary,
    pub copy_ctor: MemberSummary,
    pub move_ctor: MemberSummary,
    pub copy_assign: MemberSummary,
    pub move_assign: MemberSummary,
    pub dtor: MemberSummary,
}

/// What Clang records of a special member, whether or not it has had to declare it yet.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct MemberSummary {
    pub exists: bool,
    pub user_declared: bool,
    pub needs_implicit: bool,
    pub implicit_has_const_param: bool,
    pub non_trivial: bool,
    /// Implicit, and not deleted.
    pub simple: bool,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct RawBase {
    #[serde(rename = "type")]
    pub ty: RawType,
    pub access: Box<str>,
    pub is_virtual: bool,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct Range {
    pub begin: Location,
    pub end: Location,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Location {
    pub offset: Option<usize>,
    /// Given only when it differs from that of the location before.
    pub file: Option<Box<str>>,
    pub tok_len: usize,
    pub is_macro_arg_expansion: bool,
    pub spelling_loc: Option<Box<Location>>,
    pub expansion_loc: Option<Box<Location>>,
}

pub fn parse(json: &[u8]) -> serde_json::Result<Raw> {
    let mut reader = serde_json::Deserializer::from_slice(json);
    // The bound on the dump's size bounds its depth, because each level indents every line within it.
    reader.disable_recursion_limit();
    <Raw as Deserialize>::deserialize(&mut reader)
}
