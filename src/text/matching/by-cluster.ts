/** Values by cluster and by the context that it was met in, if that mattered. Joining the two as one key was slow. */
export class ByCluster<Value> {
  size = 0;
  private readonly alone = new Map<string, Value>();
  private readonly inContext = new Map<string, Map<string, Value>>();

  get(cluster: string, context: string | undefined): Value | undefined {
    return (context === undefined ? this.alone : this.inContext.get(context))?.get(cluster);
  }

  add(cluster: string, context: string | undefined, value: Value): Value {
    if (context === undefined) this.alone.set(cluster, value);
    else this.inContext.set(context, (this.inContext.get(context) ?? new Map<string, Value>()).set(cluster, value));
    this.size++;
    return value;
  }
}
