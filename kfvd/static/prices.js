// What a set of vertices costs, as in core/costs.py. Without costs that is its size.

/** @import { Tariff } from "./protocol.js" */

const DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 10 });

export class Prices {
  /** @param {Tariff | null} tariff */
  constructor(tariff = null) {
    this.each = tariff?.prices.map(BigInt);
    this.barrier = tariff && BigInt(tariff.barrier);
    this.unit = (tariff?.unit ?? [1, 1]).map(BigInt);
    this.word = tariff?.word ?? "size";
  }

  /** @param {number[]} vertices */
  of(vertices) {
    const { each } = this;
    return each ? vertices.reduce((sum, v) => sum + each[v], 0n) : BigInt(vertices.length);
  }

  /** @param {bigint | null} price whether it is that of deleting a protected vertex */
  isBarred(price) {
    return price !== null && this.barrier !== null && price >= this.barrier;
  }

  /** @param {bigint} price */
  amount(price) {
    const [times, over] = this.unit;
    const cost = times * (this.barrier === null ? price : price % this.barrier);
    if (cost % over) return DIGITS.format(Number(cost) / Number(over));
    return cost < 1000n * over ? `${cost / over}` : (cost / over).toLocaleString("en");
  }

  /** @param {bigint} price */
  inWords(price) {
    return `${this.word} ${this.amount(price)}`;
  }
}

export const SIZES = new Prices();
