// The graphs of graph.go in alien-signals: node peers/graph.js SHAPE SIZE UPDATES
// Prints the nanoseconds per update, and the sum of all that the effects saw.
import process from "node:process";
import { computed, effect, signal } from "alien-signals";

const [shape, size, updates] = [process.argv[2], Number(process.argv[3]), Number(process.argv[4])];
const source = signal(0);

// A field, because V8 would allocate for each large number stored in a captured variable.
const seen = { sum: 0.5 };

/** @param {() => number} read */
function watch(read) {
  effect(() => {
    seen.sum += read();
  });
}

const shapes = {
  chain() {
    let last = source;
    for (let i = 0; i < size; i++) {
      const previous = last;
      last = computed(() => previous() + 1);
    }
    watch(last);
  },
  "fan-out"() {
    for (let i = 0; i < size; i++) watch(computed(() => source() + i));
  },
  diamond() {
    const sides = Array.from({ length: size }, (_, i) => computed(() => source() + i));
    watch(
      computed(() => {
        let sum = 0;
        for (const side of sides) sum += side();
        return sum;
      }),
    );
  },
  dynamic() {
    for (let i = 0; i < size; i++) {
      const [even, odd] = [signal(i), signal(-i)];
      watch(
        computed(() => {
          const n = source();
          return n + (n % 2 === 0 ? even() : odd());
        }),
      );
    }
  },
};

function run() {
  seen.sum = 0;
  const start = process.hrtime.bigint();
  for (let n = 1; n <= updates; n++) source(n);
  return Number(process.hrtime.bigint() - start) / updates;
}

shapes[shape]();
run(); // warms up the JIT
process.stdout.write(`${run()} ${seen.sum}\n`);
