import { isIP } from 'node:net';

interface Address {
  value: bigint;
  bits: 32 | 128;
}

export function parseAddress(text: string): Address | undefined {
  const version = isIP(text);
  if (version === 4) {
    return {
      value: text.split('.').reduce((sum, part) => sum * 256n + BigInt(part), 0n),
      bits: 32,
    };
  }
  if (version !== 6 || text.includes('%')) return undefined;
  const [head = [], tail = []] = shortest(text)
    .split('::')
    .map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return {
    value: groups.reduce((sum, group) => sum * 65_536n + BigInt(`0x${group}`), 0n),
    bits: 128,
  };
}

const shortest = (ipv6: string): string => new URL(`http://[${ipv6}]`).hostname.slice(1, -1);

function masked({ value, bits }: Address, size: number): bigint | undefined {
  return Number.isInteger(size) && size >= 0 && size <= bits
    ? (value >> BigInt(bits - size)) << BigInt(bits - size)
    : undefined;
}

export function isInSubnet(ip: string, block: string): boolean | null {
  const [, start = '', size] = /^(.+)\/(\d+)$/.exec(block) ?? [];
  const address = parseAddress(ip);
  const network = parseAddress(start);
  if (!address || !network || masked(network, Number(size)) === undefined) return null;
  return (
    address.bits === network.bits && masked(address, Number(size)) === masked(network, Number(size))
  );
}

export const IP_FUNCTIONS = {
  ipInSubnet: isInSubnet,
  ipInRange(ip: string, first: string, last: string): boolean | null {
    const [address, low, high] = [ip, first, last].map(parseAddress);
    return address && low && high
      ? address.bits === low.bits && address.value >= low.value && address.value <= high.value
      : null;
  },
  ipPrefix(ip: string, size: number): string | null {
    const address = parseAddress(ip);
    const network = address && masked(address, size);
    if (!address || network === undefined) return null;
    const digits = network.toString(16).padStart(address.bits / 4, '0');
    const text =
      address.bits === 32
        ? Buffer.from(digits, 'hex').join('.')
        : shortest(digits.replace(/(.{4})(?=.)/g, '$1:'));
    return `${text}/${size}`;
  },
};
