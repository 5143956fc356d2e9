import { describe, expect, test } from "vitest";
import { congruence } from "../../src/domains/congruence.js";
import { signOf } from "../../src/domains/domain.js";
import { interval } from "../../src/domains/interval.js";
import { product } from "../../src/domains/product.js";
import { sign } from "../../src/domains/sign.js";
import { Zone } from "../../src/domains/zone.js";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { calculate } from "../../src/interpreter/arithmetic.js";

const HUGE = [2n ** 48n, 2n ** 53n, 2n ** 64n, 2n ** 1023n, 2n ** 1024n];

function integer(below) {
  const small = BigInt(below(25) - 12);
  return below(8) > 0 ? small : small + HUGE[below(HUGE.length)] * (below(2) ? 1n : -1n);
}

/** Calls `check` with a source of samples: an abstract value, and some integers that it must hold. */
function forSamples(draw, runs, check) {
  const below = seeded(1);
  for (let run = 0; run < runs; run++) check(() => draw(below), below);
}

function obeysLatticeLaws(draw, { includes, join, widen = join }) {
  const equals = (a, b) => includes(a, b) && includes(b, a);
  test("join is the least upper bound", () => {
    forSamples(draw, 2000, (sample) => {
      const [a, b, c] = [sample().value, sample().value, sample().value];
      const laws = {
        isIdempotent: equals(join(a, a), a),
        commutes: equals(join(a, b), join(b, a)),
        isAbove: includes(join(a, b), a),
        isAssociative: equals(join(join(a, b), c), join(a, join(b, c))),
        isLeast: !(includes(c, a) && includes(c, b)) || includes(c, join(a, b)),
      };
      expect(Object.keys(laws).filter((law) => !laws[law])).toEqual([]);
    });
  });

  test("widening stays above its operands, and comes to rest", () => {
    forSamples(draw, 30, (sample) => {
      let { value } = sample();
      let changes = 0;
      for (let step = 0; step < 200; step++) {
        const next = join(value, sample().value);
        const widened = widen(value, next);
        expect(includes(widened, next)).toBe(true);
        if (!equals(widened, value)) changes++;
        value = widened;
      }
      expect(changes).toBeLessThan(25);
    });
  });
}

describe.each(Object.entries({ sign, interval, congruence, product }))("%s", (_, domain) => {
  const drawFrom = (pick) => (below) => {
    const members = Array.from({ length: 1 + below(3) }, () => pick(below));
    const [first, ...others] = members.map(domain.of);
    const combine =
      domain.widen && below(3) === 0 ? (a, b) => domain.widen(a, domain.join(a, b)) : domain.join;
    return { members, value: others.reduce((a, b) => combine(a, b), first) };
  };
  const draw = drawFrom(integer);
  const holds = (value, member) => value !== null && domain.has(value, member);

  // Past the limit on size, a domain gives up a bound, and is sound but no longer exact.
  const drawExact = drawFrom((below) => integer(below) % 2n ** 70n);
  obeysLatticeLaws(drawExact, domain);

  test("meet is the intersection, and narrowing stays between its operands", () => {
    forSamples(drawExact, 2000, (sample, below) => {
      const [a, b] = [sample(), sample()];
      const met = domain.meet(a.value, b.value);
      for (const member of [...a.members, ...b.members, integer(below)]) {
        expect(holds(met, member)).toBe(holds(a.value, member) && holds(b.value, member));
      }
      if (met === null || domain.narrow === undefined) return;
      const narrowed = domain.narrow(a.value, met);
      expect(domain.includes(a.value, narrowed) && domain.includes(narrowed, met)).toBe(true);
    });
  });

  test("each operation holds what the interpreter's gives", () => {
    const operations = {
      "+": domain.add,
      "-": (a, b) => domain.add(a, domain.negate(b)),
      "*": domain.multiply,
      "/": domain.divide,
      "%": domain.remainder,
    };
    forSamples(draw, 4000, (sample) => {
      const [a, b] = [sample(), sample()];
      for (const [operator, operation] of Object.entries(operations)) {
        const value = operation(a.value, b.value);
        const pairs = a.members.flatMap((x) => b.members.map((y) => [x, y, calculate(operator, x, y)]));
        expect(
          pairs.filter(([, , result]) => result !== undefined && !holds(value, result)),
          operator,
        ).toEqual([]);
      }
    });
  });

  test("running backward and filtering by sign lose no member", () => {
    forSamples(draw, 4000, (sample, below) => {
      const [x, constant, { value }] = [integer(below), integer(below) || 2n, sample()];
      for (const operator of ["*", "/", "%"]) {
        const exact = domain.of(calculate(operator, x, constant));
        for (const result of [exact, domain.join(exact, value)]) {
          expect(holds(domain.solve(operator, constant, result), x), `${x} ${operator} ${constant}`).toBe(
            true,
          );
        }
      }
      expect(holds(domain.withSign(domain.join(value, domain.of(x)), signOf(x) | below(8)), x)).toBe(true);
    });
  });
});

test("the parts of the product sharpen each other", () => {
  const between = (low, high) =>
    product.join(product.join(product.of(low), product.of(low + 1n)), product.of(high));
  const even = product.multiply(product.top, product.of(2n));
  expect(product.show(product.meet(between(3n, 5n), even))).toBe("4");
  expect(product.show(product.withSign(product.meet(between(0n, 9n), even), 5))).toBe("in [2,8] and even");
  expect(product.show(product.withSign(between(-1n, 1n), 5))).toBe("in [-1,1] and odd");
});

describe("zones", () => {
  const VARIABLES = [0, 1, 2, 3];
  const only = (low) => ({ low, high: low });
  const zoneOf = (point) => [1, 2, 3].reduce((zone, x) => zone.constrain(x, 0, only(point[x])), Zone.top(3));
  const holds = (zone, point) =>
    zone !== null &&
    VARIABLES.every((x) => VARIABLES.every((y) => interval.has(zone.difference(x, y), point[x] - point[y])));
  const draw = (below) => {
    const members = Array.from({ length: 1 + below(3) }, () =>
      VARIABLES.map((x) => (x === 0 ? 0n : integer(below))),
    );
    return { members, value: members.map(zoneOf).reduce((a, b) => a.join(b)) };
  };

  obeysLatticeLaws(draw, {
    includes: (a, b) => a.includes(b),
    join: (a, b) => a.join(b),
    widen: (a, b) => a.widen(b),
  });

  test("tests and assignments lose no state", () => {
    forSamples(draw, 3000, (sample, below) => {
      const { value, members } = sample();
      const [x, y, by] = [1 + below(3), below(4), integer(below)];
      for (const point of members) {
        const isKept = holds(value.constrain(x, y, { low: -Infinity, high: by }), point);
        expect(isKept || point[x] - point[y] > by).toBe(true);
        expect(holds(value.assign(x, [{ from: y, by: only(by) }]), point.with(x, point[y] + by))).toBe(true);
      }
    });
  });

  test("bounds add up along a chain", () => {
    const below = { low: -Infinity, high: -1n };
    const chain = Zone.top(3).constrain(1, 2, below).constrain(2, 3, below);
    expect(chain.difference(1, 3).high).toBe(-2n);
    expect(chain.constrain(3, 1, below)).toBeNull();
  });
});
