import type * as ES from "acorn";
import type { Pending } from "../pending.js";
import { assignmentTarget } from "../targets.js";
import { checkInitializers } from "./patterns.js";
import { type ForHead, type ParsedText, refuse, type SomeActions, type Span } from "./results.js";

/** What some labels stand before. */
function unlabeled(statement: ES.Statement): ES.Statement {
  while (statement.type === "LabeledStatement") statement = statement.body;
  return statement;
}

/** Checks a statement that is part of an `if`, a `with` or a loop. */
function checkClause(clause: ES.Statement, input: ParsedText): void {
  if (clause.type === "LabeledStatement" && unlabeled(clause).type === "FunctionDeclaration") {
    throw input.error(clause, "a function with a label cannot stand here; put it in a block");
  }
}

export function statementActions(pending: Pending): SomeActions {
  function endLoop(body: ES.Statement, input: ParsedText): void {
    checkClause(body, input);
    pending.breaks.take(body.start);
    pending.continues.take(body.start);
  }

  function checkBranch(branch: ES.Statement, input: ParsedText): void {
    checkClause(branch, input);
    if (branch.type === "FunctionDeclaration") pending.forbidInStrictMode(branch, "a function here; put it in a block");
  }

  /** What stands before `in` or `of`. */
  function loopTarget(left: ES.VariableDeclaration | ES.Expression, word: "in" | "of", input: ParsedText) {
    if (left.type !== "VariableDeclaration") return assignmentTarget(pending, left, input);
    const [{ id, init }, ...others] = left.declarations;
    refuse(input, others, `only one variable may stand before ${word}`);
    if (init && (word === "of" || left.kind !== "var" || id.type !== "Identifier")) {
      throw input.error(init, `the variable before ${word} cannot be given a value`);
    }
    if (init) pending.forbidInStrictMode(init, "giving the variable before in a value");
    return left;
  }

  function forStatement(head: ForHead, body: ES.Statement, awaits: boolean, { start, end }: Span): ES.Statement {
    if (head.type === "ForStatement") {
      return { type: head.type, start, end, init: head.init, test: head.test, update: head.update, body };
    }
    const { type, left, right } = head;
    return type === "ForInStatement"
      ? { type, start, end, left, right, body }
      : { type, start, end, await: awaits, left, right, body };
  }

  function jump(label: ES.Identifier | undefined, continues: boolean, { start, end }: Span): void {
    if (label) pending.jumps.add({ start, end, label: label.name, continues });
    else (continues ? pending.continues : pending.breaks).add({ start, end });
  }

  return {
    Block: (body, { start, end }) => ({ type: "BlockStatement", start, end, body }),
    EmptyStatement: (_, { start, end }) => ({ type: "EmptyStatement", start, end }),
    DebuggerStatement: (_, { start, end }) => ({ type: "DebuggerStatement", start, end }),
    ExpressionStatement: ({ expression }, { start, end }) => ({ type: "ExpressionStatement", start, end, expression }),
    ReturnStatement: ({ value = null }, { start, end }) => ({ type: "ReturnStatement", start, end, argument: value }),
    ThrowStatement: ({ value }, { start, end }) => ({ type: "ThrowStatement", start, end, argument: value }),

    IfStatement({ test, consequent, alternate }, { start, end }, input) {
      checkBranch(consequent, input);
      if (alternate) checkBranch(alternate, input);
      return { type: "IfStatement", start, end, test, consequent, alternate: alternate ?? null };
    },

    DoWhileStatement({ body, test }, { start, end }, input) {
      endLoop(body, input);
      return { type: "DoWhileStatement", start, end, body, test };
    },

    WhileStatement([test, body], { start, end }, input) {
      endLoop(body, input);
      return { type: "WhileStatement", start, end, test, body };
    },

    ForSteps({ init = null, test = null, update = null }, _, input) {
      if (init?.type === "VariableDeclaration") checkInitializers(init, input);
      return { type: "ForStatement", init, test, update };
    },

    ForIn: ([left, right], _, input) => ({ type: "ForInStatement", left: loopTarget(left, "in", input), right }),

    ForOf([left, right], { start }, input) {
      if (
        left.type !== "VariableDeclaration" &&
        /^let(?![\p{ID_Continue}$\\])/u.test(pending.text.slice(start, start + 5))
      ) {
        throw input.error(left, "what stands before of cannot begin with the name let");
      }
      return { type: "ForOfStatement", left: loopTarget(left, "of", input), right };
    },

    ForStatement([head, body], span, input) {
      const isAsync =
        head.type === "ForOfStatement" &&
        head.left.type === "Identifier" &&
        pending.text.slice(head.left.start, head.left.end) === "async";
      if (isAsync && !pending.parentheses.has(head.left)) throw input.error(head.left, "put parentheses around async");
      endLoop(body, input);
      return forStatement(head, body, false, span);
    },

    ForAwaitStatement([head, body], span, input) {
      if (head.type !== "ForOfStatement") throw input.error(span, "for await needs of");
      pending.suspensions.add(span);
      endLoop(body, input);
      return forStatement(head, body, true, span);
    },

    SwitchStatement({ discriminant, cases }, { start, end }, input) {
      refuse(input, cases.filter(({ test }) => !test).slice(1), "a switch can have only one default");
      pending.breaks.take(start);
      return { type: "SwitchStatement", start, end, discriminant, cases };
    },

    SwitchCase: ({ test = null, consequent }, { start, end }) => ({ type: "SwitchCase", start, end, consequent, test }),

    BreakStatement({ label }, span) {
      jump(label, false, span);
      return { type: "BreakStatement", start: span.start, end: span.end, label: label ?? null };
    },

    ContinueStatement({ label }, span) {
      jump(label, true, span);
      return { type: "ContinueStatement", start: span.start, end: span.end, label: label ?? null };
    },

    LabeledStatement([label, body], { start, end }, input) {
      if (body.type === "FunctionDeclaration") pending.forbidInStrictMode(body, "a label on a function");
      const sameName = ({ name }: ES.Identifier) => name === label.name;
      const inner = pending.labels.take(start);
      refuse(input, inner.filter(sameName), `the label ${label.name} is in use already`);
      for (const one of [...inner, label]) pending.labels.add(one);
      for (const one of pending.jumps.take(start)) {
        if (one.label !== label.name) pending.jumps.add(one);
        else if (one.continues && !/^(For|While|DoWhile)/.test(unlabeled(body).type)) {
          throw input.error(one, `${label.name} is not the label of a loop`);
        }
      }
      return { type: "LabeledStatement", start, end, body, label };
    },

    WithStatement([object, body], span, input) {
      checkClause(body, input);
      pending.forbidInStrictMode(span, "with");
      return { type: "WithStatement", start: span.start, end: span.end, object, body };
    },

    TryStatement: ({ block, handler = null, finalizer = null }, { start, end }) => ({
      type: "TryStatement",
      start,
      end,
      block,
      handler,
      finalizer,
    }),
    CatchClause: ({ param = null, body }, { start, end }) => ({ type: "CatchClause", start, end, param, body }),
  };
}
