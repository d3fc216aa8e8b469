import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { dataCode } from "../../src/emit/data.js";
import * as linkable from "../../src/emit/linkable.js";

/** Writes some data and runs what was written, with only the names that it says it uses. */
function copyOf<Data>(data: Data, library: object = linkable): Data {
  const { text, uses } = dataCode("copy", data);
  return new Function(...uses, `${text}\nreturn copy;`)(...uses.map((name) => Reflect.get(library, name)));
}

const range = (length: number) => Array.from({ length }, (_, index) => index);

test("integers of every size come back, packed or not", () => {
  const integers = fc.array(fc.oneof(fc.integer(), fc.nat(30)), { maxLength: 500, size: "max" });
  fc.assert(
    fc.property(integers, (array) => {
      const data = [array, Int32Array.from(array), Uint32Array.from(array), Uint8Array.from(array), new Set(array)];
      expect(copyOf(data)).toEqual(data);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("records, lists and maps come back, by columns or not", () => {
  for (const length of [3, 300]) {
    const data = {
      rows: range(length).map((n) => ({
        n,
        list: range(n % 4),
        name: `"${n}"\u2028</script>`,
        odd: n % 2 || undefined,
      })),
      unlike: range(length).map((n) => (n % 2 ? { a: n } : { b: [n] })),
      maps: range(length).map((n) => new Map([[n, [n, 0.5, Infinity]]])),
      ["__proto__"]: [null, true],
    };
    expect(copyOf(data)).toEqual(data);
    expect(Object.keys(copyOf(data))).toContain("__proto__");
  }
});

test("one object stays one object", () => {
  const shared = { list: [1] };
  const copy = copyOf({
    shared,
    many: range(300).map(() => shared),
    get lazy() {
      return shared;
    },
  });
  expect(new Set([copy.shared, copy.lazy, ...copy.many]).size).toBe(1);
});

test("the value of a getter is unpacked when it is first read", () => {
  const unpackIntegers = vi.fn(linkable.unpackIntegers);
  const data = {
    get late() {
      return { numbers: range(1000) };
    },
  };
  const copy = copyOf(data, { ...linkable, unpackIntegers });
  expect(unpackIntegers).not.toHaveBeenCalled();
  expect([copy.late, copy.late]).toEqual([data.late, data.late]);
  expect(unpackIntegers).toHaveBeenCalledOnce();
});

test("the getters of many records share one lazy column", () => {
  const unpackIntegers = vi.fn(linkable.unpackIntegers);
  const rowOf = (n: number) => ({
    get late() {
      return { lists: [range(n), []] };
    },
  });
  const data = range(20).map(rowOf);
  const copy = copyOf(data, { ...linkable, unpackIntegers });
  expect(unpackIntegers).not.toHaveBeenCalled();
  expect(copy).toEqual(data);
  expect(copy[7].late).toBe(copy[7].late);
  expect(dataCode("copy", data).text.match(/once/g)).toHaveLength(1);
});

test("any nesting of lists and records with gaps comes back", () => {
  const some = <T>(item: fc.Arbitrary<T>) =>
    fc.array(fc.option(item, { nil: undefined }), { maxLength: 30, size: "max" });
  const record = fc.record(
    { a: fc.nat(2), b: some(fc.boolean()), c: fc.string() },
    { requiredKeys: [], noNullPrototype: true },
  );
  fc.assert(
    fc.property(some(some(record)), (data) => {
      expect(copyOf(data)).toEqual(data);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test("what is not plain data is refused", () => {
  for (const value of [() => 0, /a/, new Date(0)]) expect(() => dataCode("copy", { value })).toThrow(/plain data/);
});
