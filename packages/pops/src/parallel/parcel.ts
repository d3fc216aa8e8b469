import { type Channel, type Output, Resuming, Starting, Waiting } from "../prolog/board/process.js";
import { GIVEN } from "../prolog/board/proofs.js";
import type { Run } from "../prolog/board/run.js";
import type { Clause } from "../prolog/load/database.js";
import type { StoreImage } from "../prolog/terms/store.js";
import { type Batch, Packer, unpacker } from "./batch.js";

/** A process that can be given to another worker. */
export type Share = Starting | Resuming;

type Terms = readonly number[];

/**
 * Processes on their way to another worker, with their audience (see `give.ts`). Terms are packed as in a `Batch`. A
 * channel or a waiting process is named by its index in `audience`, where each comes after its output.
 */
export interface Parcel {
  readonly parts: Batch["parts"];
  readonly audience: readonly (
    | { readonly kind: "root" }
    /** With the answers so far, so that the other worker does not pass them on again. */
    | { readonly kind: "channel"; readonly answers: readonly (readonly [values: Terms, variables: number])[] }
    | (Pick<Waiting, "kind" | "clause" | "position" | "values" | "result" | "variables"> & {
        readonly output: number;
        /** The channel that it listens to, if that is in the audience too. */
        readonly channel: number | undefined;
      })
  )[];
  readonly shares: readonly (
    | (Pick<Starting, "kind" | "clauses" | "args" | "result" | "variables"> & { readonly output: number })
    | (Pick<Resuming, "kind" | "answer" | "variables"> & { readonly waiting: number })
  )[];
}

/** A function that copies clauses, each once, with `convert` applied to their terms. */
function clauseConverter(convert: (term: number) => number): (clause: Clause) => Clause {
  const done = new Map<Clause, Clause>();
  return function converted(clause): Clause {
    const copy = done.get(clause) ?? {
      head: clause.head.map(convert),
      body: clause.body.map((goal) => ({
        ...goal,
        args: goal.args.map(convert),
        branches: goal.branches.map(converted),
      })),
      variables: clause.variables,
    };
    done.set(clause, copy);
    return copy;
  };
}

/** Numbers an audience: the channels, then each waiting process after the one that it returns to. */
function numbered(audience: ReadonlySet<Output>): Map<Output, number> {
  const numbers = new Map<Output, number>();
  for (const member of audience) if (member.kind === "channel") numbers.set(member, numbers.size);
  for (const member of audience) {
    const chain: Waiting[] = [];
    for (let link = member; link.kind === "waiting" && !numbers.has(link); link = link.output) chain.push(link);
    for (const link of chain.reverse()) numbers.set(link, numbers.size);
  }
  return numbers;
}

export function packParcel(
  run: Run,
  shared: StoreImage,
  audience: ReadonlySet<Output>,
  shares: readonly Share[],
): Parcel {
  const { board } = run.network;
  const packer = new Packer(run.exporter.store, shared);
  const pack = (terms: Terms) => terms.map((term) => packer.pack(term));
  const packClause = clauseConverter((term) => packer.pack(term));
  const numbers = numbered(audience);
  const numberOf = (output: Output) => numbers.get(output) as number;
  return {
    parts: packer.batch.parts,
    audience: Array.from(numbers.keys(), (member) => {
      if (member === run.root) return { kind: "root" };
      if (member.kind === "channel") {
        const answers = Array.from(
          board.answersOf(member),
          (one) => [pack(board.valuesOf(one)), board.variablesOf(one)] as const,
        );
        return { kind: "channel", answers };
      }
      const { kind, clause, position, values, result, variables, output, channel } = member;
      const links = { output: numberOf(output), channel: channel && numbers.get(channel) };
      return {
        kind,
        clause: packClause(clause),
        position,
        values: pack(values),
        result: pack(result),
        variables,
        ...links,
      };
    }),
    shares: shares.map((share) => {
      const { kind, variables } = share;
      if (kind === "resuming") return { kind, variables, answer: pack(share.answer), waiting: numberOf(share.waiting) };
      const clauses = share.clauses.slice(share.next, share.end).map(packClause);
      return {
        kind,
        variables,
        clauses,
        args: pack(share.args),
        result: pack(share.result),
        output: numberOf(share.output),
      };
    }),
  };
}

/** Adds the processes of a parcel to a run. Their channels are not on its board, since they may miss answers. */
export function unpackParcel(parcel: Parcel, { network, root, exporter }: Run): void {
  const { board } = network;
  const termOf = unpacker(parcel, exporter.store);
  const unpack = (terms: Terms) => terms.map(termOf);
  const unpackClause = clauseConverter(termOf);
  const audience: Output[] = [];
  for (const member of parcel.audience) {
    if (member.kind === "root") audience.push(root);
    else if (member.kind === "channel") {
      const channel = board.open();
      for (const [values, variables] of member.answers) board.record(channel, unpack(values), variables);
      audience.push(channel);
    } else {
      const { clause, position, values, result, variables, output } = member;
      const waiting = new Waiting(
        unpackClause(clause),
        position,
        unpack(values),
        unpack(result),
        variables,
        audience[output],
        GIVEN,
      );
      audience.push(network.admit(waiting));
      if (member.channel === undefined) continue;
      // The giver has seen to the answers so far.
      waiting.channel = audience[member.channel] as Channel;
      waiting.taken = waiting.channel.last;
      network.listen(waiting, waiting.channel);
    }
  }
  for (const share of parcel.shares) {
    if (share.kind === "resuming") {
      network.spawn(new Resuming(audience[share.waiting] as Waiting, unpack(share.answer), share.variables, GIVEN));
    } else {
      const { clauses, args, result, variables, output } = share;
      network.spawn(
        new Starting(
          clauses.map(unpackClause),
          0,
          clauses.length,
          unpack(args),
          unpack(result),
          variables,
          audience[output],
          GIVEN,
        ),
      );
    }
  }
}
