import { type ContractSubject, postconditions, preconditions } from "./contract-guesses.js";
import { RECURSION_ENDS } from "./core/call-rules.js";
import type { Contract } from "./core/contract.js";
import type { Gap } from "./core/goal.js";
import type { Both, Guess } from "./core/invariant.js";
import { isWholeProof, Lemma } from "./core/lemmas.js";
import type { KeyedGuess } from "./guess.js";
import type { RecursionRanks } from "./recursion-ranks.js";

// The Houdini algorithm for contracts. Each starts with all its guesses. A precondition that fails at a call is
// dropped, and so is a postcondition that fails in the bodies. What relied on the old contract is then proved again.
// Nothing here is trusted.

type Procedures = Contract["procedures"];

/** Something to prove: the programs, or the contract of one procedure or two. */
interface Task {
  /** Later tasks are those of callees, and come first. */
  readonly number: number;
  subject: Lemma["subject"];
  lemma?: Lemma;
}

interface ContractTask extends Task {
  subject: Contract;
  /** The tasks whose lemmas assume its contract. */
  readonly users: Set<Task>;
  /** Why no contract could be proved. */
  failure?: Gap;
}

const keyOf = (procedures: Procedures): string => JSON.stringify(procedures.map((each) => each?.name));

const without = (guesses: readonly Guess[], wrong: readonly Guess[]): readonly Guess[] => {
  const keys = new Set((wrong as KeyedGuess[]).map(({ key }) => key));
  return (guesses as KeyedGuess[]).filter(({ key }) => !keys.has(key));
};

export class ContractSearch {
  private readonly programs: Task = { number: 0, subject: "the programs" };
  private readonly tasks = new Map<string, ContractTask>();
  private readonly pending = new Set<Task>([this.programs]);

  constructor(
    private readonly clues: Omit<ContractSubject, "procedures">,
    private readonly ranks: Both<RecursionRanks>,
  ) {}

  /** `attempt` tries to prove one lemma, with the contracts that this search gives it. */
  prove(attempt: (subject: Lemma["subject"]) => Lemma | Gap): true | Gap {
    while (this.pending.size > 0) {
      const task = [...this.pending].reduce((latest, each) => (each.number > latest.number ? each : latest));
      this.pending.delete(task);
      const outcome = attempt(task.subject);
      if (outcome instanceof Lemma) this.accept(task, outcome);
      else if (task === this.programs) return outcome;
      else this.revise(task as ContractTask, outcome);
    }
    const lemmas = [this.programs, ...this.tasks.values()].flatMap(({ lemma }) => lemma ?? []);
    return isWholeProof(lemmas) || { claim: "the contracts of the procedures hold" };
  }

  /** What is left of the guesses for these procedures, or why they have no contract. */
  contractFor(procedures: Procedures): Contract | Gap {
    let task = this.tasks.get(keyOf(procedures));
    if (task === undefined) {
      task = { number: this.tasks.size + 1, subject: this.guessed(procedures), users: new Set() };
      this.tasks.set(keyOf(procedures), task);
      this.pending.add(task);
    }
    return task.failure ?? task.subject;
  }

  dropPreconditions({ procedures }: Contract, wrong: readonly Guess[]): void {
    const task = this.taskFor(procedures);
    this.change(task, { requires: without(task.subject.requires, wrong) });
  }

  private taskFor(procedures: Procedures): ContractTask {
    return this.tasks.get(keyOf(procedures)) as ContractTask;
  }

  private guessed(procedures: Procedures): Contract {
    const subject = { ...this.clues, procedures };
    const ensured = { Return: postconditions(subject, "Return"), Halt: postconditions(subject, "Halt") };
    return {
      procedures,
      requires: preconditions(subject),
      ensures: (ending, start) =>
        ensured[ending](start).map((guess) => ({ ...guess, key: `${ending} ${guess.key}` })),
      ranks: this.ranksFor(procedures),
    };
  }

  private ranksFor([first, second]: Procedures): Contract["ranks"] {
    if (first) return second ? [] : this.ranks[0].of(first);
    return second ? this.ranks[1].of(second) : [];
  }

  private accept(task: Task, lemma: Lemma): void {
    task.lemma = lemma;
    for (const contract of lemma.assumed) {
      const used = this.taskFor(contract.procedures);
      if (used.subject === contract) used.users.add(task);
      else this.pending.add(task);
    }
  }

  private revise(task: ContractTask, gap: Gap): void {
    const { procedures, ensures } = task.subject;
    const { guesses, call } = gap;
    if (guesses) {
      this.change(task, { ensures: (ending, start) => without(ensures(ending, start), guesses) });
      return;
    }
    const caller = call && gap.claim === RECURSION_ENDS && procedures[call.side];
    const reranked = caller ? this.ranks[call.side].revise(caller.name, call.node.callee) : [];
    for (const name of reranked) {
      const other = this.tasks.get(JSON.stringify(procedures.map((each) => each && name)));
      if (other) this.change(other, { ranks: this.ranksFor(other.subject.procedures) });
    }
    if (reranked.length > 0) return;
    task.failure = gap;
    this.change(task, {});
  }

  private change(task: ContractTask, changes: Partial<Contract>): void {
    task.subject = { ...task.subject, ...changes };
    for (const each of [task, ...task.users]) {
      if ((each as ContractTask).failure) this.pending.delete(each);
      else this.pending.add(each);
    }
    task.users.clear();
  }
}
