import type * as ES from "acorn";
import type { Actions, ParsedText, Span } from "../../generated/parser.js";

export type { ParsedText, Span };

/** Some of the actions. The generated types work out from `Results` what each of them gets. */
export type SomeActions = Partial<Actions<Results>>;

/** `[key]` */
export interface ComputedKey {
  readonly type: "ComputedKey";
  readonly key: ES.Expression;
}

/** Parentheses that can only be the parameters of an arrow function. */
export interface ArrowParameters extends Span {
  readonly type: "ArrowParameters";
  readonly params: (ES.Expression | ES.Pattern)[];
}

/** The parameters and the body of a function. */
export interface Code extends Span {
  readonly params: ES.Pattern[];
  readonly body: ES.BlockStatement;
}

/** A method, before it is known to be of an object or of a class. */
export interface Method {
  readonly key: ES.Expression | ES.PrivateIdentifier;
  readonly computed: boolean;
  readonly accessor: "get" | "set" | undefined;
  readonly value: ES.FunctionExpression;
  readonly superCall: Span | undefined;
}

/** What stands in the parentheses of a `for`. */
export type ForHead =
  | Pick<ES.ForStatement, "type" | "init" | "test" | "update">
  | Pick<ES.ForInStatement | ES.ForOfStatement, "type" | "left" | "right">;

export type ClassElement = ES.MethodDefinition | ES.PropertyDefinition | ES.StaticBlock;

/** What each action gives. */
export interface Results
  extends Record<"Identifier" | "BindingIdentifier" | "IdentifierName" | "Word", ES.Identifier>,
    Record<"NUMBER" | "STRING" | "REGEX" | "WordLiteral", ES.Literal>,
    Record<ExpressionAction, ES.Expression>,
    Record<StatementAction, ES.Statement>,
    Record<"ObjectPattern" | "ArrayPattern" | "AssignmentPattern", ES.Pattern>,
    Record<"ShorthandProperty" | "Property" | "MethodProperty", ES.Property>,
    Record<"ShorthandBinding" | "PropertyBinding", ES.AssignmentProperty>,
    Record<"SpreadElement" | "SpreadBeforeComma", ES.SpreadElement>,
    Record<"VarDeclaration" | "LexicalDeclaration" | "VariableStatement", ES.VariableDeclaration>,
    Record<"ForSteps" | "ForIn" | "ForOf", ForHead>,
    Record<"Block" | "FunctionBody", ES.BlockStatement>,
    Record<"ClassMethod" | "FieldDefinition" | "StaticMember" | "StaticBlock", ClassElement>,
    Record<
      "ExportAllDeclaration" | "ExportList" | "ExportNamedDeclaration" | "ExportDefaultDeclaration",
      ES.ModuleDeclaration
    >,
    Record<"Script" | "Module", ES.Program> {
  PRIVATE_NAME: ES.PrivateIdentifier;
  Elision: null;
  Super: ES.Super;
  ComputedPropertyName: ComputedKey;
  TemplateLiteral: ES.TemplateLiteral;
  TemplateElement: ES.TemplateElement;
  RestElement: ES.RestElement;
  VariableDeclarator: ES.VariableDeclarator;
  SwitchCase: ES.SwitchCase;
  CatchClause: ES.CatchClause;
  Code: Code;
  FunctionDeclaration: ES.FunctionDeclaration;
  MethodDefinition: Method;
  Class: ES.ClassDeclaration;
  ClassBody: ES.ClassBody;
  ImportDeclaration: ES.ImportDeclaration;
  ImportDefaultSpecifier: ES.ImportDefaultSpecifier;
  ImportNamespaceSpecifier: ES.ImportNamespaceSpecifier;
  ImportSpecifier: ES.ImportSpecifier;
  ExportSpecifier: ES.ExportSpecifier;
}

type ExpressionAction =
  | `${"This" | "Class" | "Function" | "TaggedTemplate" | "New" | "Call" | "Import" | "Chain" | "Await"}Expression`
  | `${"Binary" | "Logical" | "Conditional" | "Sequence" | "Yield"}Expression`
  | `${"" | "Optional"}${"Named" | "Computed"}Member`
  | `${"Array" | "Object"}Literal`
  | `${"" | "Async"}ArrowFunction`
  | ("Parentheses" | "ArrowParameters" | "UntaggedTemplate" | "NewTarget" | "ImportMeta" | "OptionalCall")
  | ("Postfix" | "Prefix" | "Unary" | "PrivateIn" | "Assignment" | "BareYield");

type StatementAction = `${
  | ("Empty" | "Expression" | "If" | "DoWhile" | "While" | "For" | "ForAwait" | "Switch" | "Continue" | "Break")
  | ("Return" | "With" | "Labeled" | "Throw" | "Try" | "Debugger")}Statement`;

/** Throws for the first of some constructs, if there is one. */
export function refuse(input: ParsedText, found: readonly Span[], reason: string): void {
  if (found.length > 0) throw input.error(found[0], reason);
}
