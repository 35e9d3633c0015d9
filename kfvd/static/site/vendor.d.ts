// What the site's import map names. `kfvd site` fetches them, so a checkout lacks their types.
declare module "vendor/*";
declare module "codemirror";
declare module "@codemirror/*";
declare module "@lezer/*";
