/** The values that live in memory: uniforms, blocks, and arrays too long to index by choosing among their elements. */
import { VECTOR_BYTES, WORD_BYTES, type Placement } from '../../glsl/placement';
import type { Type } from '../../glsl/types';
import type { I32, V128 } from '../wasm/graph';
import { forRange, i32x4, knownBits, v128, type Operand } from '../wasm/instructions';
import { gather, gatherVectors, lanesOf } from '../wasm/vectors';
import type { LaneArithmetic } from './arithmetic';
import type { Place } from './places';

/** In bytes. `shift` is what indices that are not known yet have added. */
interface Address {
  readonly offset: number;
  readonly shift?: V128;
}

function advance({ offset, shift }: Address, position: V128, stride: number): Address {
  const known = knownBits(position);
  if (known !== undefined) return { offset: offset + known * stride, shift };
  return { offset, shift: i32x4.add(i32x4.mul(position, stride), shift ?? 0) };
}

/** A component's kind, and its distance in bytes from the value's start. */
function locate({ type, fields, element, stride }: Placement, component: number): [Type['kind'], number] {
  if (fields) {
    const index = type.fields!.findLastIndex(({ offset }) => offset <= component);
    const [kind, bytes] = locate(fields[index].placement, component - type.fields![index].offset);
    return [kind, fields[index].offset + bytes];
  }
  if (!element) return [type.kind, 0];
  const inElement = component % element.type.size;
  const [kind, bytes] = locate(element, inElement);
  return [kind, ((component - inElement) / element.type.size) * stride + bytes];
}

/** A value that all lanes share, and that does not change while they run. It lies `address` after `base`. */
export class SharedPlace implements Place {
  /** The words that each lane's own address has given, by fours. */
  private gathered: V128[][] | undefined;

  constructor(
    private readonly arithmetic: LaneArithmetic,
    private readonly placement: Placement,
    private readonly base: Operand<'i32'>,
    private readonly address: Address,
  ) {}

  read(component: number): V128 {
    const { offset, shift } = this.address;
    const [kind, bytes] = locate(this.placement, component);
    // A sampler's value is its own address, which tells a lookup what code to run.
    if (kind === 'sampler') return i32x4.add(shift ?? 0, offset + bytes);
    return this.arithmetic.fromWord(kind, this.load(bytes));
  }

  element(position: V128): Place {
    const { element, stride } = this.placement;
    return new SharedPlace(this.arithmetic, element!, this.base, advance(this.address, position, stride));
  }

  field({ name }: { name: string }): Place {
    const { type, fields } = this.placement;
    const { offset, placement } = fields![type.fields!.findIndex((field) => field.name === name)];
    const address = { offset: this.address.offset + offset, shift: this.address.shift };
    return new SharedPlace(this.arithmetic, placement, this.base, address);
  }

  private load(bytes: number): V128 {
    const { base, placement } = this;
    const { offset, shift } = this.address;
    if (!shift) return v128.load32_splat.fixed(base, offset + bytes);
    const addresses = base === 0 ? shift : i32x4.add(shift, i32x4.splat(base));
    if (shift.uniform) return v128.load32_splat.fixed(i32x4.extract_lane(addresses, 0), offset + bytes);
    // Whole vectors are quicker to gather, but must not reach past the end of a block's buffer.
    const isSparse = placement.type.size < 3 || (placement.type.size <= 4 && placement.stride === VECTOR_BYTES);
    if (isSparse) return gather(i32x4.add(addresses, offset + bytes));
    const vector = bytes >> 4;
    this.gathered ??= [];
    this.gathered[vector] ??= gatherVectors(lanesOf(addresses), offset + vector * VECTOR_BYTES);
    return this.gathered[vector][(bytes % VECTOR_BYTES) / WORD_BYTES];
  }
}

/** A variable with a vector in memory for each component. */
export class SpilledPlace implements Place {
  constructor(private readonly address: Address) {}

  read(component: number): V128 {
    const { offset, shift } = this.address;
    const at = offset + component * VECTOR_BYTES;
    if (!shift || shift.uniform) return v128.load(shift ? i32x4.extract_lane(shift, 0) : 0, at);
    return laneAddresses(shift, at).reduce((all, address, i) => v128.load32_lane(address, all, i), i32x4.const(0));
  }

  write(component: number, value: V128, mask: V128): void {
    const { offset, shift } = this.address;
    const at = offset + component * VECTOR_BYTES;
    const merged = knownBits(mask) === -1 ? value : v128.bitselect(mask, value, this.read(component));
    if (!shift || shift.uniform) v128.store(shift ? i32x4.extract_lane(shift, 0) : 0, at, merged);
    else laneAddresses(shift, at).forEach((address, lane) => v128.store32_lane(address, merged, lane));
  }

  element(position: V128, size: number): Place {
    return new SpilledPlace(advance(this.address, position, size * VECTOR_BYTES));
  }

  field({ offset }: { offset: number }): Place {
    return new SpilledPlace({ offset: this.address.offset + offset * VECTOR_BYTES, shift: this.address.shift });
  }

  /** Sets all lanes of a whole variable, to `values` or to zero. */
  fill(size: number, values: readonly V128[] | undefined): void {
    const { offset } = this.address;
    if (values) values.forEach((value, i) => v128.store(0, offset + i * VECTOR_BYTES, value));
    else forRange(0, size * VECTOR_BYTES, VECTOR_BYTES, (at) => v128.store(at, offset, 0));
  }
}

function laneAddresses(shift: V128, at: number): I32[] {
  return lanesOf(i32x4.add(shift, i32x4.of(at, at + WORD_BYTES, at + 2 * WORD_BYTES, at + 3 * WORD_BYTES)));
}
