import {
  getDirectiveValues,
  GraphQLIncludeDirective,
  type GraphQLResolveInfo,
  GraphQLSkipDirective,
  Kind,
  type SelectionSetNode,
} from "graphql";

/** Whether the request asks for any of these fields of the object that is being resolved. */
export function selectsAny({ fieldNodes, fragments, variableValues }: GraphQLResolveInfo, names: readonly string[]) {
  const within = (set: SelectionSetNode | undefined): boolean =>
    (set?.selections ?? []).some((node) => {
      if (getDirectiveValues(GraphQLSkipDirective, node, variableValues)?.if === true) return false;
      if (getDirectiveValues(GraphQLIncludeDirective, node, variableValues)?.if === false) return false;
      if (node.kind === Kind.FIELD) return names.includes(node.name.value);
      return within((node.kind === Kind.FRAGMENT_SPREAD ? fragments[node.name.value] : node).selectionSet);
    });
  return fieldNodes.some(({ selectionSet }) => within(selectionSet));
}
