/**
 * A random program with cuts, conditions, negation, collections, exceptions and `dif/2`, and goals for it. Predicates
 * call only earlier ones, so every goal ends. Names end in `suffix`.
 */
export function randomOrdered(random, suffix) {
  const term = (depth = 1) =>
    depth > 0 && random.chance(15)
      ? `f(${term(depth - 1)})`
      : random.pick(["X", "Y", "Z", "X", "Y", "a", "b", "1", "2"]);
  const lines = [`:- dynamic d${suffix}/1.`];
  const goals = [];
  for (let level = 0; level < 4; level++) {
    const call = () => `p${random.below(level)}${suffix}(${term()}, ${term()})`;
    const simple = () =>
      random.pick([
        call,
        call,
        call,
        call,
        () => "!",
        () => `${term()} ${random.pick(["=", "=", "\\=", "==", "\\=="])} ${term()}`,
        () => `member(${term()}, [a, 1, b])`,
        () => `${random.pick(["var", "nonvar", "atom"])}(${term()})`,
        () =>
          random.pick([`d${suffix}(${term()})`, `assertz(d${suffix}(${term()}))`, `retract(d${suffix}(${term()}))`]),
        () => random.pick(["true", "fail", "write(x)", "throw(a)", "throw(b)", "true"]),
      ])();
    const body = (depth) => random.some(1, 2, () => goal(depth)).join(", ");
    const goal = (depth) => {
      if (depth === 0 || random.chance(50)) return simple();
      const [a, b, c] = [body(depth - 1), body(depth - 1), body(depth - 1)];
      return random.pick([
        `(${a} ; ${b})`,
        `((${a} ; ${b}) ; ${c})`,
        `(${a} -> ${b} ; ${c})`,
        `(${a} *-> ${b} ; ${c})`,
        `((${a} -> ${b}) ; true, ${c})`,
        `(${c} ; ${a} -> ${b})`,
        `\\+ (${a})`,
        `once((${a}))`,
        `call((${a}))`,
        `forall((${a}), (${b}))`,
        `findall(${term()}, (${a}), ${random.pick(["Z", "[Z|_]", "[_, Z|_]"])})`,
        `catch((${a}), ${random.pick(["a", "_"])}, (${b}))`,
      ]);
    };
    const head = () => `p${level}${suffix}(${term()}, ${term()})`;
    lines.push(...random.some(2, 4, () => (level === 0 ? `${head()}.` : `${head()} :- ${body(2)}.`)));
    const fresh = `retractall(d${suffix}(_))`;
    if (level > 0)
      goals.push(`${fresh}, ${head()}`, `${fresh}, dif(X, ${random.pick(["Y", "a"])}), p${level}${suffix}(X, Y)`);
  }
  return { text: lines.join("\n"), goals };
}

/**
 * A random tabled program whose predicates call each other after cuts and conditions, and negate those of a lower
 * stratum; and goals that sort its answers. Every call binds its first argument, so what a cut does is well defined.
 */
export function randomStratified(random, suffix) {
  const node = () => `n${random.below(5)}`;
  const edge = `e${suffix}`;
  const lines = random.some(5, 10, () => `${edge}(${node()}, ${node()}).`);
  const goals = [];
  for (let stratum = 0; stratum < 2; stratum++) {
    const names = ["p", "q"].map((name) => `${name}${stratum}${suffix}`);
    const lower = () => (stratum === 0 ? edge : `${random.pick(["p", "q"])}0${suffix}`);
    const step = (from, to) => `${random.pick([...names, edge, lower()])}(${from}, ${to})`;
    const test = (on) =>
      random.pick([`\\+ ${lower()}(${on}, ${node()})`, `${edge}(${on}, ${node()})`, `${on} \\== ${node()}`]);
    lines.push(`:- table ${names[0]}/2, ${names[1]}/2.`);
    for (const name of names) {
      const body = () =>
        random.pick([
          `${step("X", "Z")}, ${step("Z", "Y")}`,
          `${step("X", "Y")}, ${test("Y")}`,
          `${test("X")}, !, ${step("X", "Y")}`,
          `${step("X", "Z")}, (${test("Z")} -> ${step("Z", "Y")} ; Y = Z)`,
          `(${edge}(X, Z) *-> ${step("Z", "Y")} ; Y = X)`,
        ]);
      lines.push(
        ...random.shuffled([
          `${name}(X, Y) :- ${edge}(X, Y).`,
          ...random.some(1, 3, () => `${name}(X, Y) :- ${body()}.`),
        ]),
      );
      goals.push(`findall(_Y, ${name}(${node()}, _Y), _All), msort(_All, Sorted)`);
    }
  }
  return { text: lines.join("\n"), goals };
}

/** Random grammar rules with cuts, conditions, negation and pushback, and goals that parse. Rules call only earlier ones. */
export function randomGrammar(random, suffix) {
  const term = () => random.pick(["X", "Y", "X", "a", "b", "[X|Y]"]);
  const word = () => random.pick(["a", "b", "X", "Y"]);
  const lines = [];
  const goals = [];
  for (let level = 0; level < 3; level++) {
    const name = `g${level}${suffix}`;
    const call = () => (level === 0 ? "[_]" : `g${random.below(level)}${suffix}(${term()})`);
    const body = (depth) => random.some(1, 3, () => part(depth)).join(", ");
    const part = (depth) => {
      if (depth === 0 || random.chance(70)) {
        const goal = random.pick([`${term()} = ${term()}`, `${word()} \\== ${word()}`, "member(X, [a, b]), !"]);
        return random.pick([call(), call(), `[${word()}]`, `[${word()}]`, "[]", "!", `{ ${goal} }`]);
      }
      const [a, b, c] = [body(depth - 1), body(depth - 1), body(depth - 1)];
      return random.pick([`(${a} ; ${b})`, `(${a} | ${b})`, `(${a} -> ${b} ; ${c})`, `\\+ (${a})`]);
    };
    const pushback = () => (random.chance(15) ? `, [${word()}]` : "");
    lines.push(...random.some(2, 3, () => `${name}(${term()})${pushback()} --> ${body(1)}.`));
    const input = () => `[${random.some(0, 4, () => random.pick(["a", "b"]))}]`;
    goals.push(`phrase(${name}(X), ${input()}, Rest)`, `phrase(${name}(${term()}), ${input()})`);
    goals.push(`Body = (${body(1)}), phrase(Body, ${input()}, Rest)`);
  }
  return { text: lines.join("\n"), goals };
}
