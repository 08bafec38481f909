/** workerd has no `WeakRef` under compatibility dates before May 2025. */
export const hasWeakReferences = typeof WeakRef === 'function';
