/** The cohort step of step_bench.cpp in plain JavaScript, on the same made-up counties. */
const AGES = 86;

function madeUpCounty(number) {
  const cells = (value) => Float64Array.from({ length: 2 * AGES }, (_, cell) => value(cell % AGES));
  return {
    people: cells((age) => 500 + ((number + 7 * age) % 100)),
    survival: cells((age) => 0.9995 - age * age * 1e-5),
    migrants: cells((age) => ((number + age) % 7) - 3),
    fertility: cells((age) => (age >= 15 && age < 45 ? 0.06 : 0)),
  };
}

function step(start, { survival, migrants, fertility }, end) {
  let deaths = 0;
  let moved = 0;
  for (let row = 0; row < 2 * AGES; row += AGES) {
    const open = row + AGES - 1;
    for (let cell = row; cell < open; cell++) {
      const joining = cell + 1 === open ? start[open] : 0;
      const survivors = start[cell] * survival[cell] + joining * survival[open];
      let movers = migrants[cell + 1];
      if (movers < -survivors) movers = -survivors;
      deaths += start[cell] + joining - survivors;
      moved += movers;
      end[cell + 1] = survivors + movers;
    }
  }
  let births = 0;
  for (let age = 5; age < 60; age++) births += (fertility[age] * (start[age] + end[age])) / 2;
  end[0] = births / 2.05 + migrants[0];
  end[AGES] = births - births / 2.05 + migrants[AGES];
  return births - deaths + moved + migrants[0] + migrants[AGES];
}

export function timeJavaScriptStep() {
  const counties = Array.from({ length: 3144 }, (_, number) => madeUpCounty(number));
  const first = new Float64Array(2 * AGES);
  const second = new Float64Array(2 * AGES);
  let best = Infinity;
  let checksum = 0;
  for (let round = 0; round < 25; round++) {
    const began = performance.now();
    checksum = 0;
    for (const county of counties) {
      first.set(county.people);
      for (let year = 0; year < 36; year += 2)
        checksum += step(first, county, second) + step(second, county, first);
      checksum += first[40];
    }
    best = Math.min(best, performance.now() - began);
  }
  return { step: best, checksum };
}
