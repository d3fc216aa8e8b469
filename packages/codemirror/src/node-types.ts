import { type Language, languageDataProp } from "@codemirror/language";
import { NodeProp, type NodePropSource, NodeType } from "@lezer/common";
import { styleTags, type Tag } from "@lezer/highlight";

export type Style = Tag | readonly Tag[];

/** What a bracket is matched by: whether it opens, and the type of its other end if it has one. */
export interface Match {
  readonly opens: boolean;
  readonly other: string | undefined;
}

/** `styleTags` reads its keys as paths, and our names may hold any character. So it is asked about this type. */
const SAMPLE = NodeType.define({ id: 0, name: "token" });

/**
 * Lezer keeps styles and brackets in the types of nodes. Ours depend on where a token stands, so one name has a type
 * for each way in which it has been met.
 */
export class NodeTypes {
  readonly #plain = new Map<Style | undefined, Map<string, NodeType>>();
  readonly #brackets = new Map<NodeType, Map<string, NodeType>>();
  readonly #tops = new Map<string, NodeType>();
  #count = 0;
  /** What error recovery has skipped. */
  readonly skipped = NodeType.define({ id: ++this.#count, name: "SKIPPED", error: true });

  /** The type of a root, which leads CodeMirror to the language's `data`. */
  top(name: string, data: Language["data"]): NodeType {
    const define = () => NodeType.define({ id: ++this.#count, name, top: true, props: [[languageDataProp, data]] });
    return this.#tops.get(name) ?? kept(this.#tops, name, define());
  }

  get(name: string, style?: Style, match?: Match): NodeType {
    const byName = this.#plain.get(style) ?? kept(this.#plain, style, new Map<string, NodeType>());
    const plain = byName.get(name) ?? kept(byName, name, this.#define(name, style));
    if (!match) return plain;
    const byMatch = this.#brackets.get(plain) ?? kept(this.#brackets, plain, new Map<string, NodeType>());
    const key = `${match.opens} ${match.other}`;
    return byMatch.get(key) ?? kept(byMatch, key, this.#define(name, style, match));
  }

  #define(name: string, style: Style | undefined, match?: Match): NodeType {
    const props: NodePropSource[] = [];
    if (style) props.push(() => styleTags({ token: style })(SAMPLE));
    if (match)
      props.push(() => [match.opens ? NodeProp.closedBy : NodeProp.openedBy, match.other ? [match.other] : []]);
    return NodeType.define({ id: ++this.#count, name, props });
  }
}

function kept<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): Value {
  map.set(key, value);
  return value;
}
