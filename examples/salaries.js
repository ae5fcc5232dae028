// Three nodes sum salaries that none of them can read, and any two give the total.
import { add, ClusterKey, decrypt, encrypt } from '@ptk/sharing/blindfold';

const cluster = { nodes: [{ name: 'Oslo' }, { name: 'Lima' }, { name: 'Pune' }] };

// The key holds no secret, so everyone has it. Salaries are safe while no two nodes collude.
const key = await ClusterKey.generate(cluster, { sum: true }, 2);

const nodes = cluster.nodes.map(({ name }) => ({ name, shares: [], isUp: true }));

// Each employee sends one share to each node.
for (const salary of [52_000, 61_000, 47_500, 88_250]) {
  const shares = await encrypt(key, salary);
  for (const [i, node] of nodes.entries()) node.shares.push(shares[i]);
}

nodes[1].isUp = false;

// Each node that is up adds its own shares, and answers with a share of the total.
const answering = nodes.filter(({ isUp }) => isUp);
const answers = answering.map(({ shares }) => add(key, ...shares));

const names = answering.map(({ name }) => name).join(' and ');
console.log(`The total, from ${names}: ${await decrypt(key, answers)}`);
