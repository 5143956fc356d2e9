/** A tree that no parser gives, and that the core has no meaning for. */
export class Malformed extends Error {}
