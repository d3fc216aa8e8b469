/** The last remedy for any conflict. @beta */
export const GENERAL_ENGINE = "use @cfg/gss-pruned, which runs any grammar";
