// The speed-ups over other libraries, as bars on a logarithmic scale.
const [WIDTH, LEFT, RIGHT, TOP, STEP] = [880, 430, 60, 56, 20];
const TICKS = [1, 10, 100, 1000];

const text = (x, y, anchor, words) =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;

/** `bars` are { name, value, target }. */
export function chart(bars) {
  const most = Math.max(1000, ...bars.map(({ value }) => value));
  const x = (value) =>
    Math.round(LEFT + ((WIDTH - LEFT - RIGHT) * Math.log(Math.max(value, 1))) / Math.log(most));
  const bottom = TOP + STEP * bars.length;
  const axis = TICKS.flatMap((tick) => [
    `<path d="M${x(tick)} ${TOP - 4}V${bottom}" stroke="#d0d7de"/>`,
    text(x(tick), TOP - 10, 'middle', `${tick}x`),
  ]);
  const rows = bars.flatMap(({ name, value, target }, i) => {
    const y = TOP + STEP * i;
    return [
      text(LEFT - 8, y + 13, 'end', name),
      `<path d="M${LEFT} ${y + 9}H${x(value)}" stroke="#6cb0f0" stroke-width="12"/>`,
      `<path d="M${x(target)} ${y + 1}v16" stroke="#1f2328" stroke-width="2"/>`,
      text(x(Math.max(value, target)) + 6, y + 13, 'start', `${value}x`),
    ];
  });
  const title = 'How many times as fast as its peer ptk is. The black mark is the target.';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 12}" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(WIDTH / 2, 20, 'middle', title),
    ...axis,
    ...rows,
    '</svg>\n',
  ].join('\n');
}
