%{
/* Neither this %% nor this } ends anything. */
static const char *closer = "%}";
%}
%code requires { struct node { int kind; }; }
%union { int number; char *name; }
%define api.pure full
%define parse.error {verbose}
%name-prefix="calc_"
%parse-param { int *result } { void *scanner }
%destructor { free($$); } <name> ID
%printer { fprintf(yyo, "%d", $$); } <*>
%expect 2

%token <number> NUM 258 _("number")
%token <name> ID POW "**" END 0 "end of file"
%type <number> expr
%nterm <std::vector<int>> arg.list-1
%left '+'
%precedence NEG
%right "**"
%start input

%%

line : expr '\n' { printf("} %d\n", $1); /* } */ putchar('}'); } // }
     | error '\012'
input: %empty | input line ;

%token LET;

expr[result]
  : "number"
  | expr[left] '+' expr[right] { $result = $left + $right; }
  | expr "**" expr
  | '-' expr %prec NEG { $$ = -$2; }
  | LET { enter(); } arg.list-1 <number>{ $$ = depth(); } "in" expr { leave(); }
  ;
arg.list-1: ID | arg.list-1 ',' ID YYEOF

%%
int main(void) { return yyparse(); /* an unmatched { and ' */
