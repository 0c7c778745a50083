/** The smart cards on the bench, and the reader that holds one of them. */
import { type CardRecord, factoryCard, SmartCard } from "../drives/smart-card.ts";
import type { Random } from "../efi/random.ts";
import type { CardLink } from "../platform/card-edge.ts";
import { copyOf, type SavedMachine } from "./saved.ts";

export const CARD_NAMES = ["blue", "red", "green"] as const;
export type CardName = (typeof CARD_NAMES)[number];

type SavedCards = Pick<SavedMachine, "cards" | "card">;

export interface CardState {
  readonly name: string;
  readonly inserted: boolean;
  /** Of its PIN. At zero it is blocked. */
  readonly triesLeft: number;
}

export class Wallet {
  readonly #cards: CardRecord[];
  /** A new object for each insertion, which ends the links of the one before. */
  #slot: { readonly record: CardRecord } | undefined;

  constructor(
    private readonly random: Random,
    saved?: SavedCards,
  ) {
    this.#cards = [...copyOf(saved?.cards ?? [])];
    const record = this.#cards.find(({ name }) => name === saved?.card);
    this.#slot = record && { record };
  }

  get inserted(): string | undefined {
    return this.#slot?.record.name;
  }

  /** A card is made when it is first used. */
  insert(name: CardName): void {
    const record = this.#cards.find((card) => card.name === name) ?? factoryCard(name, this.random);
    if (!this.#cards.includes(record)) this.#cards.push(record);
    this.#slot = { record };
  }

  pull(): void {
    this.#slot = undefined;
  }

  connect(): CardLink | undefined {
    const slot = this.#slot;
    const card = slot && new SmartCard(slot.record, this.random);
    return card && ((command) => (this.#slot === slot ? card.transmit(command) : undefined));
  }

  states(): CardState[] {
    return this.#cards.map(({ name, triesLeft }) => ({
      name,
      inserted: name === this.inserted,
      triesLeft: triesLeft.pin,
    }));
  }

  save(): SavedCards {
    return { cards: copyOf(this.#cards), ...(this.#slot && { card: this.inserted }) };
  }
}
