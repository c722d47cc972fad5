permit (principal, action, resource);

forbid (principal, action, resource)
when { context.role == "guest" }
unless { context.tool == "search" };

forbid (principal, action, resource)
when { context.tool == "delete" }
unless { context.role == "admin" };

forbid (principal, action, resource)
when { context.tool == "refund" }
unless { context.amount <= 10000 };

forbid (principal, action, resource)
when { context.tool == "refund" && context.amount > 2000 }
unless { context.approved };

forbid (principal, action, resource)
when { context.tool == "transfer" }
unless { context.amount <= context.balance };

forbid (principal, action, resource)
when { context.tool == "transfer" && context.role == "customer" }
unless { context.amount <= 5000 };

forbid (principal, action, resource)
when { context.tool == "transfer" }
unless { context.region != "other" };

forbid (principal, action, resource)
when { context.tool == "email" }
unless { context.recipients <= 20 };

forbid (principal, action, resource)
when { context.tool == "email" && context.region == "eu" }
unless { context.recipients <= 10 };

forbid (principal, action, resource)
when { context.risk > 80 }
unless { context.approved || context.role == "admin" };
